#include "studio/server.h"
namespace tetrazoom { void serveStudio(const fs::path&, int, Run&, const std::function<void(const std::string&, int)>&) {} }
