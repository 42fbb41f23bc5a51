#!/bin/sh
# The tests drive Chromium, and check the FEA against CalculiX. Install those that are missing, if we may.
# Without them their tests are skipped, which is a failure only in CI. So this script never fails.
set -u

has_browser() {
    [ -n "${SHAFTWRIGHT_BROWSER:-}" ] || command -v chromium >/dev/null ||
        command -v chromium-browser >/dev/null || command -v google-chrome >/dev/null
}

missing() {
    has_browser || printf ' chromium'
    command -v ccx >/dev/null || printf ' calculix-ccx'
}

packages=$(missing)
[ -n "$packages" ] || exit 0

install=
if command -v apt-get >/dev/null; then
    install="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends$packages"
elif command -v dnf >/dev/null && ! has_browser; then
    install="dnf install -y chromium"
fi

if [ -n "$install" ] && [ "$(id -u)" = 0 ]; then
    sh -c "$install"
elif [ -n "$install" ] && sudo -n true 2>/dev/null; then
    sudo sh -c "$install"
fi

if [ -n "$(missing)" ]; then
    echo "These programs were not found, so their tests will be skipped:$(missing)" >&2
    echo "Install them${install:+ (sudo sh -c '$install')}. SHAFTWRIGHT_BROWSER may give the browser's path." >&2
fi
exit 0
