#include <iostream>

#include "harness.h"
#include "numeric/simd.h"
#include "support/threads.h"

int main(int count, char** words) try {
  using namespace tetrazoom;
  const std::pair<std::string_view, void (*)()> benchmarks[] = {{"kernel", bench::kernel},
                                                                {"typed", bench::typed},
                                                                {"classics", bench::classics},
                                                                {"video", bench::video},
                                                                {"scaling", bench::scaling},
                                                                {"stretches", bench::stretches},
                                                                {"look", bench::look},
                                                                {"landscape", bench::landscape},
                                                                {"quality", bench::quality},
                                                                {"look-quality", bench::lookQuality},
                                                                {"layer-quality", bench::layerQuality},
                                                                {"flicker", bench::flicker},
                                                                {"depth", bench::depth},
                                                                {"python", bench::python},
                                                                {"join", bench::join}};
  std::cout << simdName() << ", " << threadCount(0) << " threads\n";
  int run = 0;
  for (const auto& [name, benchmark] : benchmarks) {
    if (count > 1 && std::find(words + 1, words + count, name) == words + count) continue;
    benchmark();
    ++run;
  }
  if (run >= count - 1) return 0;
  std::cerr << "usage: tetrazoom_bench";
  for (const auto& entry : benchmarks) std::cerr << " [" << entry.first << "]";
  std::cerr << "\n";
  return 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
