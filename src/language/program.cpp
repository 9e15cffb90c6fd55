#include "language/program.h"

#include <set>

#include "support/assert.h"

namespace tetrazoom {
namespace {

Stage stageOf(const GraphNode& node) {
  const bool isOfRow = (node.inputs & setOf(kReferenceZ)) != 0;
  const bool isOfPoint = (node.inputs & setOf(kPoint, kSpacing, kNudge)) != 0;
  if ((node.inputs & setOf(kZ, kRateX, kRateY, kProbe, kOffset)) != 0 || (isOfRow && isOfPoint))
    return Stage::Step;
  if (isOfPoint) return Stage::Point;
  return isOfRow ? Stage::Row : Stage::Shared;
}

}  // namespace

Program::Program(const Graph& graph, const Outputs& outputs) : slotOfNode_(graph.size(), -1) {
  std::vector<Term> all = outputs.tracked;
  all.insert(all.end(), outputs.untracked.begin(), outputs.untracked.end());
  std::set<int> handed;
  for (const Term term : all) handed.insert(term.id);
  all.insert(all.end(), outputs.ofReference.begin(), outputs.ofReference.end());

  const std::vector<int> tracked = graph.partsOf(outputs.tracked);
  const auto isTracked = [&](int id) { return std::ranges::binary_search(tracked, id); };
  for (int k = 0; k < kInputCount; ++k) slotOfNode_[k] = k;
  for (const int id : graph.partsOf(all)) {
    if (id < kInputCount) continue;
    add(graph, id, isTracked(id));
    const Stage stage = stageOf(graph[id]);
    for (const int operand : graph[id].operands) {
      if (operand >= 0 && stage >= Stage::Point && stageOf(graph[operand]) < stage) handed.insert(operand);
    }
  }
  for (const int id : handed) {
    const GraphNode& node = graph[id];
    const bool isExact = node.exact || node.op == Op::Sign || node.op == Op::IsZero;
    handovers_[static_cast<size_t>(stageOf(node))].push_back({slotOfNode_[id], isExact, isTracked(id)});
  }
}

void Program::add(const Graph& graph, int id, bool isTracked) {
  const GraphNode& node = graph[id];
  std::vector<Instruction>& code = code_[static_cast<size_t>(stageOf(node))];
  const auto operand = [&](size_t k) { return node.operands[k] < 0 ? 0 : slotOfNode_[node.operands[k]]; };
  if (node.op != Op::Sinh && node.op != Op::Cosh) {
    slotOfNode_[id] = slots_++;
    const int first = node.number ? static_cast<int>(numbers_.size()) : operand(0);
    if (node.number) numbers_.push_back(*node.number);
    code.push_back({node.op, isTracked, slotOfNode_[id], first, operand(1), operand(2)});
    return;
  }
  auto pair = std::ranges::find_if(
      code, [&](const Instruction& other) { return other.op == Op::Sinh && other.a == operand(0); });
  if (pair == code.end()) {
    pair = code.insert(code.end(), {Op::Sinh, false, slots_, operand(0), slots_ + 1, 0});
    slots_ += 2;
  }
  pair->isTracked = pair->isTracked || isTracked;
  slotOfNode_[id] = node.op == Op::Sinh ? pair->target : pair->b;
}

int Program::slotOf(Term term) const {
  TETRAZOOM_ASSERT(term.id < std::ssize(slotOfNode_) && slotOfNode_[term.id] >= 0);
  return slotOfNode_[term.id];
}

}  // namespace tetrazoom
