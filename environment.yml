# All that the build and the tests need, from conda-forge. scripts/run and scripts/test make it where they cannot use apt.
name: tetrazoom
channels: [conda-forge]
dependencies:
  - cxx-compiler
  - cmake >=3.25
  - ninja
  - pkg-config
  - ffmpeg >=5.1 gpl*
  - cairo
  - cli11
  - cpp-httplib
  - libavif
  - libhwy
  - libimagequant
  - libpng
  - librsvg
  - mpc
  - mpfr
  - nlohmann_json
  - openimageio
  - pango
  - tbb-devel
  - tomlplusplus
  - xxhash
  - yaml-cpp
  # pkg-config follows the libraries above to these.
  - expat
  - glib
  - liblzma-devel
  - libxml2-devel
  - xorg-xorgproto
  - zlib
  - font-ttf-dejavu
  - font-ttf-noto-emoji
  # For the Python module.
  - python >=3.9
  - numpy
  - pybind11
  # For the tests and scripts/bundle.
  - gmock
  - gtest
  - jsonschema
  - mido
  - patchelf
  - pip
  - pyyaml
  - selenium
