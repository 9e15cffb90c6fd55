// Ownership of a C library's object, and of none.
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

/// A shared pointer to what someone else keeps alive.
template <class Object>
std::shared_ptr<Object> borrowed(Object& object) {
  return {std::shared_ptr<void>(), &object};
}

}  // namespace tetrazoom
