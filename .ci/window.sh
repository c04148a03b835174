#!/usr/bin/env bash
# Checks that the program given opens a window titled TrunkTap, and that Ctrl+Q ends it cleanly.
set -euo pipefail
errors=$(mktemp)
"$@" 2>"$errors" &
program=$!
trap 'kill $program 2>/dev/null || true; rm -f "$errors"' EXIT

window=$(timeout 600 xdotool search --sync --onlyvisible --name '^TrunkTap$' | head -n 1)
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
