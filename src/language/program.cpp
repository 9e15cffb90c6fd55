#include "language/program.h"

#include <set>

#include "support/assert.h"

namespace tetrazoom {
namespace {

constexpr int kMostFactors = 4;

Stage stageOf(const GraphNode& node) {
  const bool isOfRow = (node.inputs & setOf(kReferenceZ)) != 0;
  const bool isOfPoint = (node.inputs & setOf(kPoint, kSpacing, kSpacingUp, kDeltaC)) != 0;
  if ((node.inputs & kOfOrbit) != 0 || (isOfRow && isOfPoint)) return Stage::Step;
  if (isOfPoint) return Stage::Point;
  return isOfRow ? Stage::Row : Stage::Shared;
}

}  // namespace

Program::Program(const Graph& graph, const Outputs& outputs)
    : slotOfNode_(graph.size(), -1), factors_(graph.size(), 1) {
  std::vector<Term> all = outputs.tracked;
  all.insert(all.end(), outputs.untracked.begin(), outputs.untracked.end());
  const std::vector<Term> usual = all;
  all.insert(all.end(), outputs.rare.begin(), outputs.rare.end());
  const std::vector<Term> ordinary = all;
  all.insert(all.end(), outputs.last.begin(), outputs.last.end());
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
    const bool isExact = node.exact || node.op == Op::Sign || node.op == Op::Floor || node.op == Op::IsZero;
    handovers_[static_cast<size_t>(stageOf(node))].push_back({slotOfNode_[id], isExact, isTracked(id)});
  }
  fuse(all);
  ordinaryCount_ = putFirst(ordinary);
  usualCount_ = putFirst(usual);
}

size_t Program::putFirst(const std::vector<Term>& outputs) {
  std::vector<bool> isNeeded(slots_);
  for (const Term term : outputs) isNeeded[slotOf(term)] = true;
  const auto serves = [&](const Instruction& instruction) -> bool {
    return isNeeded[instruction.target] || (instruction.op == Op::Sinh && isNeeded[instruction.b]);
  };
  for (auto instruction = fusedStep_.rbegin(); instruction != fusedStep_.rend(); ++instruction) {
    if (serves(*instruction))
      isNeeded[instruction->a] = isNeeded[instruction->b] = isNeeded[instruction->c] = true;
  }
  return std::stable_partition(fusedStep_.begin(), fusedStep_.end(), serves) - fusedStep_.begin();
}

void Program::fuse(const std::vector<Term>& outputs) {
  std::vector<int> readers(slots_);
  for (const Term term : outputs) ++readers[slotOf(term)];
  for (const Instruction& instruction : code(Stage::Step)) {
    for (const int slot : {instruction.a, instruction.b, instruction.c}) ++readers[slot];
  }
  for (Instruction instruction : code(Stage::Step)) {
    for (int side = 0; side < 2 && instruction.op == Op::Add; ++side) {
      std::swap(instruction.a, instruction.b);
      const auto product = std::ranges::find(fusedStep_, instruction.a, &Instruction::target);
      if (product == fusedStep_.end() || product->op != Op::Multiply || readers[instruction.a] > 1) continue;
      instruction = {Op::MultiplyAdd, instruction.isTracked, instruction.target, product->a,
                     product->b,      instruction.b};
      fusedStep_.erase(product);
    }
    fusedStep_.push_back(instruction);
  }
}

void Program::add(const Graph& graph, int id, bool isTracked) {
  const GraphNode& node = graph[id];
  std::vector<Instruction>& code = code_[static_cast<size_t>(stageOf(node))];
  const auto operand = [&](size_t k) { return node.operands[k] < 0 ? 0 : slotOfNode_[node.operands[k]]; };
  // All but a sum may hand on an operand as it is.
  for (const int from : node.operands) {
    if (from >= 0 && node.op != Op::Add && node.op != Op::Subtract)
      factors_[id] = std::max(factors_[id], factors_[from]);
  }
  if (node.op != Op::Sinh && node.op != Op::Cosh) {
    slotOfNode_[id] = slots_++;
    const int first = node.number ? static_cast<int>(numbers_.size()) : operand(0);
    if (node.number) numbers_.push_back(*node.number);
    code.push_back({node.op, isTracked, slotOfNode_[id], first, operand(1), operand(2)});
    if (node.op == Op::Multiply) factors_[id] = factors_[node.operands[0]] + factors_[node.operands[1]];
    code.back().isLongProduct = node.op == Op::Multiply && factors_[id] > kMostFactors;
    if (code.back().isLongProduct) factors_[id] = 1;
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
