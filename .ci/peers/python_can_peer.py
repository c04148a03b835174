"""An outside peer: python-can answers each frame with the next identifier and the data reversed.

    python_can_peer.py slcan DEVICE
    python_can_peer.py socketcand PORT     a client of the server on this computer
    python_can_peer.py encode ID HEX       prints how python-can sends a frame to socketcand

It prints "ready" once it listens, and ends after a minute of silence.
"""

import sys

import can
from can.interfaces.socketcand import socketcand


def answer(bus: can.BusABC) -> None:
    print("ready", flush=True)
    while (heard := bus.recv(60)) is not None:
        heard.arbitration_id += 1
        heard.data = heard.data[::-1]
        bus.send(heard)


def main(mode: str, *arguments: str) -> None:
    if mode == "slcan":
        answer(can.Bus(interface="slcan", channel=arguments[0], sleep_after_open=0))
    elif mode == "socketcand":
        port = int(arguments[0])
        answer(can.Bus(interface="socketcand", channel="can0", host="127.0.0.1", port=port))
    elif mode == "encode":
        frame = can.Message(arbitration_id=int(arguments[0], 16), data=bytes.fromhex(arguments[1]))
        print(socketcand.convert_can_message_to_ascii_message(frame))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
