# shellcheck shell=sh
# What src/run, tests/run and .ci/run share: installing packages and building.
# The caller sets $root. Everything here prints to standard error and reads no standard input.
: "${root:?}"

say() {
    printf 'tempolane: %s\n' "$*" >&2
}

die() {
    say "$@"
    exit 1
}

have() {
    command -v "$1" >/dev/null 2>&1
}

cores() {
    getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1
}

# A need is COMMAND=PACKAGE, lib:PKG-CONFIG-NAME=PACKAGE or file:PATH=PACKAGE, with Debian's name for the package.
build_needs="${CC:-cc}=gcc make=make autoreconf=autoconf automake=automake pkg-config=pkg-config
    lib:ncursesw=libncurses-dev lib:termkey=libtermkey-dev lib:libcjson=libcjson-dev
    lib:sqlite3=libsqlite3-dev lib:libutf8proc=libutf8proc-dev"
sound_needs='lib:sdl2=libsdl2-dev lib:sndfile=libsndfile1-dev lib:kissfft-float=libkissfft-dev'
test_needs="lib:cmocka=libcmocka-dev lib:vterm=libvterm-dev $sound_needs"

missing_packages() {
    for need; do
        case $need in
        lib:*) name=${need%=*} && pkg-config --exists "${name#lib:}" 2>/dev/null ;;
        file:*) name=${need%=*} && [ -e "${name#file:}" ] ;;
        *=*) have "${need%=*}" ;;
        esac || printf ' %s' "${need#*=}"
    done
}

apt_install() {
    if [ "$(id -u)" -eq 0 ]; then
        as_root=
    elif have sudo; then
        as_root=sudo
    else
        die "packages are missing, and sudo is too. As root, run: apt-get install $*"
    fi
    say "installing $*${as_root:+ (with sudo)}"
    # One unreachable repository fails the update, and the install may still work.
    $as_root apt-get -qq update || true
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 \
        install --no-install-recommends "$@" >/dev/null ||
        die "that failed. As root, run: apt-get install $*"
} </dev/null >&2

# shellcheck disable=SC2086 # the lists are split into words on purpose
install_missing() {
    missing=$(missing_packages $1)
    [ -n "$missing" ] || return 0
    have apt-get || die "install these first (the names are Debian's):$missing"
    apt_install $missing
    missing=$(missing_packages $1)
    [ -z "$missing" ] || die "still not found after installing:$missing"
}

# The same signs that the game looks for before it opens a device.
has_sound_device() {
    [ -z "${SSH_CONNECTION:-}${SSH_CLIENT:-}${SSH_TTY:-}" ] || return 1
    [ -z "${SDL_AUDIODRIVER:-}${PULSE_SERVER:-}${PIPEWIRE_REMOTE:-}" ] || return 0
    for sign in /dev/snd/controlC* "${XDG_RUNTIME_DIR:-/}"/pulse/native "${XDG_RUNTIME_DIR:-/}"/pipewire-0; do
        [ ! -e "$sign" ] || return 0
    done
    return 1
}

# Sound and songs are optional, so the build goes on if they cannot be installed.
need_build_tools() {
    install_missing "$build_needs"
    ! has_sound_device || (install_missing "$sound_needs") || say 'building without them'
}

# Takes further needs, as one word.
need_test_tools() {
    install_missing "$build_needs $test_needs $1"
}

# Runs a command while no other one builds. The lock dies with its holder.
locked() (
    mkdir -p "$root/build" 2>/dev/null || true
    [ -w "$root/build" ] || die "cannot write to $root/build; copy the source to a folder of your own"
    lock=$root/build/lock
    if have flock; then
        exec 9>"$lock"
        flock -n 9 || { say 'waiting for another build' && flock 9; }
    else
        until ln -s "$$" "$lock.pid" 2>/dev/null; do
            kill -0 "$(readlink "$lock.pid")" 2>/dev/null || rm -f "$lock.pid"
            sleep 1
        done
        trap 'rm -f "$lock.pid"' EXIT
    fi
    "$@"
)

# Runs a command, and shows its output only if it fails.
quietly() {
    output=$("$@" </dev/null 2>&1) && return
    printf '%s\n' "$output" | tail -n 60 >&2
    die "this failed: $*"
}

# configure_in NAME [ARGUMENT...] leaves the shell in build/NAME, ready for make.
configure_in() {
    folder=$root/build/$1
    shift
    # A build folder holds absolute paths, so it is of no use once the source has moved.
    [ "$(cat "$folder/origin" 2>/dev/null)" = "$root $*" ] || rm -rf "$folder"
    [ ! -f "$root/config.status" ] ||
        die "$root has been configured in place: run 'make distclean' there first"
    mkdir -p "$folder" && cd "$folder" || exit
    [ ! -f origin ] || [ ! -f "$root/configure" ] || [ ! -f "$root/Makefile.in" ] || return 0
    quietly autoreconf -i "$root"
    quietly ../../configure "$@"
    printf '%s\n' "$root $*" >origin
}

# The same for the ordinary build. After ./configure in the source folder, make can only build there.
# build/lacking lists the optional libraries that were not found, so that their arrival is noticed.
configure_release() {
    # shellcheck disable=SC2086 # a list of words
    lacking="lacking:$(missing_packages $test_needs)"
    if [ -f "$root/config.status" ]; then
        cd "$root" || exit
    else
        [ -d "$root/build/release" ] || echo "$lacking" >"$root/build/lacking"
        configure_in release CFLAGS="${CFLAGS:--O2 -pipe}"
    fi
    if [ "$(cat "$root/build/lacking" 2>/dev/null)" != "$lacking" ]; then
        quietly ./config.status --recheck
        quietly ./config.status
        echo "$lacking" >"$root/build/lacking"
    fi
}
