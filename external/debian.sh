# shellcheck shell=bash
# Obtains dependencies on Debian. Sourced by the scripts; README.md in this folder explains the method.

external=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
unpacked=${SHADERVET_UNPACK_DIR:-$external/unpacked}

# Huge pages halve the time of the compilers on virtual machines, where page faults are slow.
with_huge_pages() { GLIBC_TUNABLES=glibc.malloc.hugetlb=1 "$@"; }

say() { printf '==> %s\n' "$*" >&2; }
die() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# Waits until no other script of this checkout uses apt, and keeps them out until the calling subshell ends.
lock_apt() {
    exec 9<"$external"
    flock 9
}

# install_packages PACKAGE...: installs those that the system lacks.
install_packages() (
    command -v dpkg-query >/dev/null ||
        die "this is not a Debian system. Install the equivalents of: $*; then build with plain cmake (docs/building.md)."
    local missing=() package as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    local advice="as root, run: apt-get install ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "packages are missing; $advice"
        as_root=(sudo)
    fi
    lock_apt
    say "Installing ${missing[*]}"
    # One unreachable third-party source must not stop the installation.
    "${as_root[@]}" apt-get -qq update || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null 9<&- ||
        die "the installation failed; $advice"
)

# Prints the address that the system's own release comes from.
debian_mirror() {
    local codename
    # shellcheck source=/dev/null
    codename=$(. /etc/os-release && echo "${VERSION_CODENAME:-}")
    # shellcheck disable=SC2016 # apt expands these fields.
    apt-get indextargets --no-release-info --format '$(RELEASE) $(COMPONENT) $(REPO_URI)' |
        awk -v codename="$codename" '($1 == codename || $1 == "stable") && $2 == "main" && !found++ { print $3 }'
}

# private_apt SUITE ARGUMENT...: apt-get on another suite, with state of its own.
private_apt() {
    local state=$unpacked/apt/$1
    shift
    apt-get -qq -o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts="$state/parts" \
        -o Dir::State::lists="$state/lists" -o Dir::Cache="$state/cache" -o Dir::State::status="$state/status" \
        -o Debug::NoLocking=true -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none "$@"
}

prepare_suite() {
    local suite=$1 state=$unpacked/apt/$1 mirror
    mirror=$(debian_mirror)
    if [[ -z $mirror ]]; then
        say "No Debian mirror was found in the apt sources"
        return 1
    fi
    mkdir -p "$state"/{parts,lists/partial,cache/archives/partial} && : >"$state/status" &&
        echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$state/sources.list" &&
        private_apt "$suite" update -o APT::Update::Error-Mode=any
}

# unpack FOLDER SUITE with-dependencies|alone PACKAGE...: does nothing if FOLDER already holds them.
unpack() (
    local folder=$1 suite=$2 mode=$3 archive libraries
    shift 3
    local archives=$unpacked/apt/$suite/cache/archives wanted="$suite $mode $*"
    lock_apt
    [[ $(cat "$folder/.packages" 2>/dev/null) != "$wanted" ]] || return 0
    say "Unpacking from Debian $suite: $*"
    prepare_suite "$suite" || return 1
    rm -rf "$archives"/*.deb "$folder.partial"
    if [[ $mode == alone ]]; then
        (cd "$archives" && private_apt "$suite" download "$@") || return 1
    else
        private_apt "$suite" install -y --download-only --no-install-recommends "$@" >/dev/null || return 1
    fi
    for archive in "$archives"/*.deb; do
        dpkg-deb -x "$archive" "$folder.partial" || return 1
    done
    # LLVM looks for its libraries in $ORIGIN/../lib, and would otherwise get the system's.
    for libraries in "$folder.partial"/usr/lib/*-linux-gnu*/; do
        [[ ! -d $libraries ]] || ln -sfn "$(basename "$libraries")" "$folder.partial/usr/lib/lib"
    done
    echo "$wanted" >"$folder.partial/.packages"
    rm -rf "$archives"/*.deb "$folder"
    mv "$folder.partial" "$folder"
)

# Sets `suite` and `sdk` to the newest SDK that can be had, or to that of SHADERVET_SUITE.
obtain_sdk() {
    local suites=(forky trixie) packages
    if [[ -n ${SHADERVET_SUITE:-} ]]; then
        suites=("$SHADERVET_SUITE")
    elif [[ ! -d $unpacked/forky && -d $unpacked/trixie ]]; then
        suites=(trixie)
    fi
    for suite in "${suites[@]}"; do
        sdk=$unpacked/$suite
        packages=(libvulkan-dev spirv-tools spirv-headers glslang-dev glslang-tools vulkan-utility-libraries-dev
            vulkan-validationlayers mesa-vulkan-drivers vulkan-tools)
        [[ $suite == trixie ]] || packages+=(spirv-tools-dev)
        unpack "$sdk" "$suite" with-dependencies "${packages[@]}" && return 0
        say "Debian $suite could not be had"
    done
    die "no Vulkan SDK could be unpacked. Install one (1.4.309 or newer) and build with plain cmake (docs/building.md)."
}

# sdk_program FOLDER NAME [SUBFOLDER]: prints the path of a script that runs an unpacked program on its own C library.
sdk_program() {
    local libraries launcher=$1/launchers/$2
    libraries=$(echo "$1"/usr/lib/*-linux-gnu*)
    mkdir -p "$1/launchers"
    printf '#!/usr/bin/env bash\nexec %q --library-path %q %q "$@"\n' \
        "$(echo "$libraries"/ld-linux*)" "$libraries:$libraries/pulseaudio:$libraries/blas:$libraries/lapack" "$1/usr/${3:-bin}/$2" >"$launcher.$$"
    chmod +x "$launcher.$$"
    mv "$launcher.$$" "$launcher"
    echo "$launcher"
}

# A report ends the program, and names code in libraries that the loader would have closed by then.
set_sanitizer_options() {
    local common="abort_on_error=1:halt_on_error=1:external_symbolizer_path=/usr/bin/llvm-symbolizer-19"
    export ASAN_OPTIONS=$common:malloc_context_size=12:quarantine_size_mb=32 TSAN_OPTIONS=$common
    export UBSAN_OPTIONS=$common:print_stacktrace=1 VK_LOADER_DISABLE_DYNAMIC_LIBRARY_UNLOADING=1
}
