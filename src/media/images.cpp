#include "media/images.h"

#include <dlfcn.h>

#include <algorithm>

#include <stdexcept>

#include "media/own_outputs.h"
#include "support/platform.h"

namespace tetrazoom {

const Images& images() {
  static const Images* const loaded = [] {
    const fs::path file = platform::libraryFolder() / "libtetrazoom-images.so";
    // An archive has libheif's codecs there too.
    if (const fs::path codecs = platform::libraryFolder() / "tetrazoom-heif"; fs::exists(codecs))
      setenv("LIBHEIF_PLUGIN_PATH", codecs.c_str(), 1);
    void* module = dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* entry = module == nullptr ? nullptr : dlsym(module, "tetrazoomImages");
    if (entry == nullptr) throw std::runtime_error(std::string("cannot load the image module: ") + dlerror());
    return reinterpret_cast<const Images* (*)()>(entry)();
  }();
  return *loaded;
}

bool needsImageModule(const fs::path& file) {
  const std::string extension = extensionOf(file);
  return std::ranges::count(std::array{"png", "ppm", "pnm", "pgm", "pbm"}, extension) == 0;
}

std::unique_ptr<ImageOutput> createImage(const fs::path& path, const fs::path& target,
                                         const ImageLayout& layout) {
  if (needsImageModule(path)) return images().create(path, target, layout);
  return (extensionOf(path) == "png" ? createPng : createNetpbm)(path, target, layout);
}

}  // namespace tetrazoom
