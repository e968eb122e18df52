#!/bin/sh
# Installs {{.Details.Name}} under PREFIX: /usr/local for root, and ~/.local for anyone else. With the argument "remove",
# takes it away again, and leaves the clinic's file alone.
set -eu

if [ "$(id -u)" = 0 ]; then usual=/usr/local; else usual=$HOME/.local; fi
prefix=${PREFIX:-$usual}
case $prefix in
/*) ;;
"~"/*) prefix=$HOME/${prefix#"~"/} ;;
*) prefix=$PWD/$prefix ;;
esac
to=${DESTDIR:-}$prefix
from=$(dirname "$0")
entry=share/applications/{{.Details.ID}}.desktop

if [ -d "$to" ] && [ "$(cd "$from" && pwd -P)" = "$(cd "$to" && pwd -P)" ]; then
	echo "PREFIX must not be the folder of this script." >&2
	exit 1
fi
rm -rf "$to/bin/tournee" "$to/bin/tournee-cli" "$to/$entry" "$to/share/icons/hicolor/scalable/apps/{{.Details.ID}}.svg" "$to/share/doc/tournee"
[ "${1:-}" != remove ] || exit 0

umask 022
mkdir -p "$to/bin" "$to/share"
cp -R "$from/bin/." "$to/bin"
cp -R "$from/share/." "$to/share"
# The menu may not have the folder on its PATH.
program=$(printf '%s' "$prefix/bin/tournee" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
{ grep -v '^Exec=' "$from/$entry" && printf 'Exec="%s" %%F\n' "$program"; } >"$to/$entry"
echo "{{.Details.Name}} is installed in $to/bin"
