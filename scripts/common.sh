# shellcheck shell=bash
# What the scripts for other platforms and for releases share. They source it from the project's root.

fail() {
    echo "error: $*" >&2
    exit 1
}

# Stops unless a program is on the PATH, as in `need wine "Debian's wine"`.
need() {
    command -v "$1" > /dev/null || fail "$1 is missing: install $2"
}

# Puts the tools of scripts/requirements.txt on the PATH, and installs them when that list changes.
use_python_tools() {
    local tools=$PWD/target/tools
    if ! cmp -s scripts/requirements.txt "$tools/requirements.txt"; then
        need python3 "Python 3.10 or later"
        python3 -m venv "$tools"
        "$tools/bin/pip" install --quiet --disable-pip-version-check -r scripts/requirements.txt
        cp scripts/requirements.txt "$tools/"
    fi
    PATH=$tools/bin:$PATH
}

# Runs the examples of the manual and of each --help, with these words as the command `jcount`.
# It takes the Python that has pytest first, and needs a scratch folder in $work.
manual_with() {
    make_command "${@:2}"
    JCOUNT=${work:?}/command/jcount "$1" -m pytest --quiet tests/test_manual.py \
        -k "console_blocks or first_results or help_examples"
}

# Writes $work/command/jcount, a script that runs these words with its own arguments.
make_command() {
    mkdir -p "${work:?}/command"
    printf '#!/usr/bin/env bash\nexec %s "$@"\n' "${*@Q}" > "$work/command/jcount"
    chmod +x "$work/command/jcount"
}

# Sets the array `arm` to the words that run a program for aarch64 Linux.
use_arm_emulator() {
    need qemu-aarch64 "Debian's qemu-user"
    [ -d /usr/aarch64-linux-gnu/lib ] || fail "glibc for aarch64 is missing: install Debian's libc6-arm64-cross"
    # This is a Raspberry Pi 4, which has none of the later extensions.
    # shellcheck disable=SC2034
    arm=(qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu)
}

# Starts a Windows of the project's own, which stays up until stop_wine.
start_wine() {
    need wine "Debian's wine and wine64"
    # Wine takes the encoding of arguments and file names from the locale.
    export WINEPREFIX=$PWD/target/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8
    mkdir -p "$WINEPREFIX"
    wineserver --persistent
    has_wine_started=1
    # Its services would otherwise start with a test, and keep that test's pipes open.
    wine wineboot &> "$WINEPREFIX/boot.log" || fail "Wine did not start: see $WINEPREFIX/boot.log"
    # Rust takes random numbers from a library of Windows 10 that Wine 8 lacks. This one passes the
    # call on to an older function that does the same.
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    if [ ! -f "$library" ]; then
        need x86_64-w64-mingw32-gcc "Debian's gcc-mingw-w64-x86-64-win32"
        echo "EXPORTS ProcessPrng = advapi32.SystemFunction036" > "$WINEPREFIX/random.def"
        x86_64-w64-mingw32-gcc -shared -o "$library" "$WINEPREFIX/random.def"
    fi
}

stop_wine() {
    [ -z "${has_wine_started:-}" ] || wineserver --kill
}
