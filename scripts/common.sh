# shellcheck shell=bash
# What the other scripts share. All output goes to standard error, so the program's own stays clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
  g++ cmake ninja-build pkg-config fonts-dejavu-core
  libavcodec-dev libavformat-dev libavutil-dev libswresample-dev libopenimageio-dev libimagequant-dev
  libtbb-dev libhwy-dev libmpfr-dev libmpc-dev libyaml-cpp-dev libxxhash-dev nlohmann-json3-dev
  libcairo2-dev libpango1.0-dev libcli11-dev libcpp-httplib-dev libtomlplusplus-dev
)

# Installs the build's packages and any others named, if they are missing.
install_packages() {
  local wanted=("${build_packages[@]}" "$@") installed missing=() package sudo=()
  installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null || true)
  for package in "${wanted[@]}"; do
    [[ $installed$'\n' == *$'\n'"installed $package"$'\n'* || $installed$'\n' == "installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing: ${missing[*]}"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends "${missing[@]}"
} >&2 </dev/null

# build FOLDER TARGET [CMAKE_OPTION...]. It says nothing when there is nothing to do.
build() {
  local folder=$root/$1 target=$2
  shift 2
  mkdir -p "$folder"
  {
    flock 9
    if (($#)) || [[ ! -e $folder/build.ninja ]]; then cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING "$@"; fi
    ninja -C "$folder" -j "$(nproc)" "$target" | sed -u '/^ninja: \(Entering\|no work\)/d; /Re-checking globbed/d'
  } 9>"$folder/.lock"
} >&2 </dev/null
