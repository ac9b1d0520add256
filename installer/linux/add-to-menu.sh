#!/bin/sh
# For the tarball: gives this user a menu entry, an icon and the .fiab association.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data"
cp -R "$here/share/." "$data"
entry=applications/fiabstudio.desktop
{ grep -v '^Exec=' "$here/share/$entry"; printf 'Exec="%s/fiabstudio" %%f\n' "$here"; } >"$data/$entry"
if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
