#include "tetrazoom/errors.h"

#include <utility>

namespace tetrazoom {
namespace {

std::string lines(const std::vector<Diagnostic>& diagnostics) {
  std::string all;
  for (const Diagnostic& diagnostic : diagnostics) all += (all.empty() ? "" : "\n") + diagnostic.text();
  return all;
}

}  // namespace

std::string Diagnostic::text() const {
  std::string place = position.file;
  if (position.line > 0) place += ":" + std::to_string(position.line);
  if (position.line > 0 && position.column > 0) place += ":" + std::to_string(position.column);
  return place + ": " + message;
}

SceneError::SceneError(std::vector<Diagnostic> diagnostics)
    : UsageError(lines(diagnostics)), diagnostics_(std::move(diagnostics)) {}

SceneError::SceneError(Position position, std::string message)
    : SceneError(std::vector<Diagnostic>{{std::move(position), std::move(message)}}) {}

}  // namespace tetrazoom
