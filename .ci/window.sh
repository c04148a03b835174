#!/usr/bin/env bash
# Checks that the program given opens a full-size window titled TrunkTap under a window manager,
# and that Ctrl+Q ends it cleanly.
set -euo pipefail
errors=$(mktemp)
openbox 2>/dev/null &
manager=$!
"$@" 2>"$errors" &
program=$!
trap 'kill $program $manager 2>/dev/null || true; rm -f "$errors"' EXIT

window=$(timeout 600 xdotool search --sync --onlyvisible --name '^TrunkTap$' | head -n 1)
sleep 3
eval "$(xdotool getwindowgeometry --shell "$window")"
if [ "$WIDTH" -lt 1300 ] || [ "$HEIGHT" -lt 700 ]; then
  echo "The window opened at only $WIDTH x $HEIGHT." >&2
  exit 1
fi
for _ in $(seq 30); do
  kill -0 $program 2>/dev/null || break
  xdotool windowfocus "$window" key ctrl+q 2>/dev/null || true
  sleep 2
done
if kill -0 $program 2>/dev/null; then
  echo "The window did not close." >&2
  exit 1
fi
wait $program
if grep -E 'Exception|WARNING: .*(CSS|css)' "$errors"; then
  exit 1
fi
echo "The window opened and closed."
