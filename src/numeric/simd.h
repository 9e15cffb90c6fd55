#pragma once

#include <string>

namespace tetrazoom {

/// The instruction set that the kernels use on this processor, such as "AVX3" or "AVX2".
std::string simdName();

/// While it lives, this thread takes subnormal numbers for 0, on processors that are slow with them.
class WithoutSubnormals {
 public:
  WithoutSubnormals();
  WithoutSubnormals(const WithoutSubnormals&) = delete;
  WithoutSubnormals& operator=(const WithoutSubnormals&) = delete;
  ~WithoutSubnormals();

 private:
  [[maybe_unused]] unsigned before_ = 0;
};

}  // namespace tetrazoom
