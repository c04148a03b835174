/* A stand-in for PEAK's PCAN-Basic library, with the same calls.
 *
 * USB channel 1 has a node that answers each frame with the next identifier and the data
 * reversed; channel 2 is in use; the others are empty. Frames with these identifiers steer it:
 *   7F0  asks for the settings: rate code (2 bytes), listen-only at the time of opening
 *   7F1  every later read returns the status in the data (4 bytes, big-endian)
 *   7F2  this write returns the status in the data
 *   7F3  a status message with the data is received
 *   7F4  an error frame is received
 * When it only listens it receives the settings at once, as nobody can ask. At 250 kbit/s,
 * the rate of its bus, it receives them twice, which is enough for a search.
 */
#include <pthread.h>
#include <stdint.h>

typedef struct {
  uint32_t id;
  uint8_t type, length, data[8];
} Message;

enum { USB1 = 0x51, USB2 = 0x52, QUEUE = 64 };
enum { EMPTY = 0x20, FULL = 0x80, IN_USE = 0x400, NO_HARDWARE = 0x1400, BAD_PARAMETER = 0x4000 };
enum { NOT_OPEN = 0x4000000 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Message queue[QUEUE], settings;
static uint32_t head, tail, is_open, listen_only, read_status;

uint32_t CAN_Initialize(uint16_t channel, uint16_t rate, uint8_t type, uint32_t port, uint16_t irq) {
  if (type || port || irq) return BAD_PARAMETER;
  if (channel != USB1) return channel == USB2 ? IN_USE : NO_HARDWARE;
  if (is_open) return NOT_OPEN;
  is_open = 1;
  head = tail = read_status = 0;
  settings = (Message){0x7F0, 0, 3, {rate >> 8, rate & 0xFF, listen_only}};
  if (listen_only) queue[tail++] = settings;
  if (listen_only && rate == 0x011C) queue[tail++] = settings;
  return 0;
}

uint32_t CAN_Uninitialize(uint16_t channel) {
  if (channel != USB1 || !is_open) return NOT_OPEN;
  is_open = 0;
  return 0;
}

uint32_t CAN_SetValue(uint16_t channel, uint8_t parameter, uint32_t *value, uint32_t size) {
  if (channel != USB1 || parameter != 0x08 || size != 4) return BAD_PARAMETER;
  listen_only = *value;
  return 0;
}

uint32_t CAN_GetValue(uint16_t channel, uint8_t parameter, uint32_t *value, uint32_t size) {
  if (parameter != 0x0D || size != 4) return BAD_PARAMETER;
  *value = channel == USB1 ? 1 : channel == USB2 ? 2 : 0;
  return 0;
}

uint32_t CAN_Read(uint16_t channel, Message *message, void *time) {
  (void)time;
  if (channel != USB1 || !is_open) return NOT_OPEN;
  pthread_mutex_lock(&lock);
  uint32_t status = read_status ? read_status : head == tail ? EMPTY : 0;
  if (!status) *message = queue[head++ % QUEUE];
  pthread_mutex_unlock(&lock);
  return status;
}

uint32_t CAN_Write(uint16_t channel, const Message *message) {
  if (channel != USB1 || !is_open) return NOT_OPEN;
  const uint8_t *d = message->data;
  uint32_t word = (uint32_t)d[0] << 24 | d[1] << 16 | d[2] << 8 | d[3], status = 0;
  Message reply = *message;
  pthread_mutex_lock(&lock);
  if (message->id == 0x7F1) {
    read_status = word;
  } else if (message->id == 0x7F2) {
    status = word;
  } else if (tail - head == QUEUE) {
    status = FULL;
  } else {
    if (message->id == 0x7F0) {
      reply = settings;
    } else if (message->id == 0x7F3 || message->id == 0x7F4) {
      reply.type = message->id == 0x7F3 ? 0x80 : 0x40;
    } else {
      reply.id++;
      for (int i = 0; i < reply.length; i++) reply.data[i] = d[reply.length - 1 - i];
    }
    queue[tail++ % QUEUE] = reply;
  }
  pthread_mutex_unlock(&lock);
  return status;
}
