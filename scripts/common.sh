# shellcheck shell=bash
# What the other scripts share. All output goes to standard error, so the program's own stays clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_folder=$(realpath -m "${TETRAZOOM_BUILD:-$root/build}")
python=/usr/bin/python3

# These have the same names in Debian 12 and 13, and in Ubuntu from 24.04.
build_packages=(
  g++ cmake ninja-build pkgconf fonts-dejavu-core fonts-inter fonts-texgyre-math fonts-noto-color-emoji fonts-droid-fallback
  libavcodec-dev libavformat-dev libavutil-dev libswresample-dev libimagequant-dev libpng-dev
  libtbb-dev libhwy-dev libmpfr-dev libmpc-dev libyaml-cpp-dev libxxhash-dev nlohmann-json3-dev
  libcairo2-dev libpango1.0-dev librsvg2-dev libcli11-dev libcpp-httplib-dev libtomlplusplus-dev
)
# These bring more packages than all of those, and only the modules for images and for Python need them.
image_packages=(libopenimageio-dev libavif-dev libtiff-dev python3-dev python3-numpy pybind11-dev)

# Shows the end of a log, and fails.
fail_with_log() {
  grep -v '^\[[0-9]*/[0-9]*\] \|^-- ' "$1" | tail -n 60
  echo "That failed. The whole log is $1."
  return 1
}

# Another environment may well have FFmpeg, and with it some of these.
is_in_conda() {
  local part
  for part in lib/pkgconfig/{libavcodec,libhwy,imagequant,yaml-cpp}.pc include/{httplib.h,CLI/CLI.hpp,toml++/toml.h} bin/ninja; do
    [[ -e ${CONDA_PREFIX:-/none}/$part ]] || return 1
  done
}

# Makes environment.yml's environment in the build folder, unless one with its packages is active, and enters it.
enter_conda() {
  local prefix=$build_folder/env log=$build_folder/install.log manager activation
  if ! is_in_conda; then
    manager=$(command -v micromamba mamba conda "${MAMBA_EXE:-micromamba}" "${CONDA_EXE:-conda}" | head -n 1 || true)
    if [[ -z $manager ]]; then
      echo "tetrazoom needs libraries from conda-forge. Install micromamba (https://mamba.readthedocs.io), which needs no root, and run this again."
      ((!$#)) || echo "Or, on Debian or Ubuntu, have root run: apt-get install $*"
      return 1
    fi
    if ! cmp -s "$root/environment.yml" "$prefix/environment.yml"; then
      mkdir -p "$build_folder"
      echo "Installing environment.yml's packages from conda-forge into $prefix; the log is $log."
      rm -rf "$prefix"
      "$manager" env create --yes --prefix "$prefix" --file "$root/environment.yml" >"$log" 2>&1 || fail_with_log "$log"
      cp "$root/environment.yml" "$prefix"
    fi
    activation=(shell activate --shell bash --prefix)
    [[ ${manager##*/} != conda ]] || activation=(shell.bash activate)
    # The packages' own scripts read variables that are not set.
    set +eu
    eval "$("$manager" "${activation[@]}" "$prefix")"
    set -eu
  fi
  # A build with the system's compiler cannot go on with these libraries.
  if grep -qs '^CMAKE_CXX_COMPILER:.*=/usr/bin/' "$build_folder/CMakeCache.txt"; then build_folder+=-conda; fi
  export CMAKE_PREFIX_PATH=$CONDA_PREFIX
  # shellcheck disable=SC2034
  python=$CONDA_PREFIX/bin/python3
}

# Installs the build's packages and any others named, if they are missing: with apt, or else from conda-forge.
install_packages() {
  local wanted=("${build_packages[@]}" "${image_packages[@]}" "$@") installed missing=() package sudo=() log=$build_folder/install.log
  installed=$'\n'$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null || true)$'\n'
  for package in "${wanted[@]}"; do
    [[ $installed == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((EUID == 0)) || sudo=(sudo)
  if [[ ${TETRAZOOM_PACKAGES:-} != apt ]]; then
    if [[ ${TETRAZOOM_PACKAGES:-} == conda || -e $build_folder/env ]] || is_in_conda || { ((${#missing[@]})) && ! may_use_apt; }; then
      enter_conda "${missing[@]}"
      return
    fi
  fi
  ((${#missing[@]})) || return 0
  mkdir -p "$build_folder"
  echo "Installing ${#missing[@]} packages with apt; the log is $log."
  {
    echo "Missing: ${missing[*]}"
    "${sudo[@]}" apt-get update -qq &&
      "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends "${missing[@]}"
  } >"$log" 2>&1 || fail_with_log "$log"
} >&2 </dev/null

may_use_apt() {
  command -v apt-get >/dev/null || return 1
  ((EUID == 0)) || sudo -n true 2>/dev/null || { command -v sudo >/dev/null && [[ " $(id -Gn) " =~ \ (sudo|admin|wheel)\  ]]; }
}

# Turns ninja's lines into one for each quarter of a long build.
show_progress() {
  local line shown=-1 step='^\[([0-9]+)/([0-9]+)\] Building'
  while IFS= read -r line; do
    [[ $line =~ $step ]] || continue
    ((shown >= 0)) || echo "Building; the log is $1."
    local quarter=$((4 * BASH_REMATCH[1] / BASH_REMATCH[2]))
    ((quarter <= shown || quarter % 4 == 0 || BASH_REMATCH[2] < 12)) || echo "  $((25 * quarter))%"
    shown=$((quarter > shown ? quarter : shown))
  done
}

# build FOLDER TARGET [CMAKE_OPTION...]. It says nothing when there is nothing to do.
build() {
  local folder=$1 target=$2 log=$1/build.log
  shift 2
  mkdir -p "$folder"
  {
    flock 9
    : >"$log"
    if (($#)) || [[ ! -e $folder/build.ninja ]]; then cmake -S "$root" -B "$folder" -G Ninja "$@" >>"$log" 2>&1 || fail_with_log "$log"; fi
    NINJA_STATUS='[%f/%t] ' ninja -C "$folder" -j "$(nproc)" "$target" 2>&1 | tee -a "$log" | show_progress "$log" || fail_with_log "$log"
  } 9>"$folder/.lock"
} >&2 </dev/null
