// Ownership of a C library's object.
#pragma once

#include <memory>

namespace tetrazoom {

template <auto kFree>
struct Freer {
  template <class Object>
  void operator()(Object* object) const {
    // libav's functions take the pointer's address.
    if constexpr (requires { kFree(object); }) {
      kFree(object);
    } else {
      kFree(&object);
    }
  }
};

template <class Object, auto kFree>
using Owned = std::unique_ptr<Object, Freer<kFree>>;

}  // namespace tetrazoom
