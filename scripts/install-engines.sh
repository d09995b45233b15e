#!/usr/bin/env bash
# Unpacks Debian's PostgreSQL and ClickHouse servers for `npm run test:engines`. Run it as root.
# Installing their packages would start system services, so only the libraries are installed.
set -euo pipefail

target=/opt/weighbridge-engines
if [ -e "$target/complete" ]; then exit 0; fi

export DEBIAN_FRONTEND=noninteractive
needs() { apt-cache depends "$@" | awk '$1 == "Depends:" { print $2 }' | sort -u; }

apt-get update -qq
version=$(needs postgresql | sed -nE 's/^postgresql-([0-9]+)$/\1/p')
servers=("postgresql-$version" "postgresql-client-$version" clickhouse-server)
# The tests turn off PostgreSQL's compiler, which is all that needs LLVM.
mapfile -t libraries < <(needs "${servers[@]}" | grep '^lib' | grep -v '^libllvm')
apt-get install -qq --no-install-recommends -o DPkg::Lock::Timeout=300 \
  "${libraries[@]}" clickhouse-common tzdata >/dev/null

downloads=$(mktemp -d)
trap 'rm -rf "$downloads"' EXIT
chown _apt "$downloads"
cd "$downloads"
apt-get download -qq "${servers[@]}"
install -d -m 755 "$target"
for package in *.deb; do dpkg -x "$package" "$target"; done
touch "$target/complete"
