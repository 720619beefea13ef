#!/bin/sh
# Run the test suite on QGIS 3.40, in a Debian 13 root that is made on first use (about 3 GB).
# Usage: sudo scripts/test_debian13.sh [pytest arguments]
set -eu

project=$(cd "$(dirname "$0")/.." && pwd)
root=${METRO_PROFILE_DEBIAN13:-/var/tmp/metro-profile-debian13}

if [ "$(id -u)" -ne 0 ]; then
    echo "debootstrap and chroot need root: sudo $0 $*" >&2
    exit 2
fi

# Mounts made in a namespace of our own vanish with it, however the run ends.
if [ -z "${METRO_PROFILE_UNSHARED:-}" ]; then
    METRO_PROFILE_UNSHARED=1 exec unshare --mount --propagation private "$0" "$@"
fi

if [ ! -e "$root/.bootstrapped" ]; then
    apt-get update -qq || echo "Some apt sources could not be read; going on with the others." >&2
    command -v debootstrap >/dev/null || apt-get install -y -qq debootstrap
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
    # shellcheck disable=SC2086
    debootstrap --variant=minbase --include=ca-certificates trixie "$root" $mirror
    touch "$root/.bootstrapped"
fi

# The root reaches the network the way its host does.
for file in /etc/resolv.conf /etc/hosts /etc/pip.conf /etc/ssl/certs/ca-certificates.crt; do
    if [ -f "$file" ]; then
        touch "$root$file"
        mount --bind -o ro "$file" "$root$file"
    fi
done
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
mkdir -p "$root/src/metro_profile"
mount --bind "$project" "$root/src/metro_profile"
if [ -d "$project/../shared" ]; then
    mkdir -p "$root/src/shared"
    mount --bind -o ro "$project/../shared" "$root/src/shared"
fi

exec chroot "$root" /usr/bin/env --chdir=/src/metro_profile --unset=TMPDIR \
    HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin PYTHONDONTWRITEBYTECODE=1 \
    METRO_PROFILE_VENV=/opt/metro-profile-venv scripts/test.sh -p no:cacheprovider "$@"
