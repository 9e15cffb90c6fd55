#include "language/column_formula.h"

#include "language/evaluator.h"
#include "language/parser.h"
#include "support/text.h"

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "language/column_formula.cpp"
#include <hwy/foreach_target.h>

#include "language/plain_machine-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

void evaluateColumns(const ColumnFormula& formula, std::span<const ComplexColumn> columns, size_t count,
                     float* results) {
  const Slots<PlainPack> slots(formula.program);
  for (int slot = 0; slot < formula.program.slots(); ++slot) slots[slot].value = formula.constants[slot];
  for (size_t i = 0; i < count; i += kPackLanes) {
    for (size_t k = 0; k < columns.size(); ++k) {
      const auto [re, im] = columns[k];
      slots[formula.inputs[k]].value = {load(re + i), im == nullptr ? Pack(0) : load(im + i)};
    }
    for (const Stage stage : {Stage::Row, Stage::Point, Stage::Step})
      execute(formula.program.code(stage), slots.data());
    const Pack& result = slots[formula.result].value.re;
    store(select(abs(result) < 1e30, result, std::numeric_limits<double>::quiet_NaN()), results + i);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(evaluateColumns);

ColumnFormula::ColumnFormula(std::string_view text, const std::vector<std::string>& names) {
  // Any input will do for a variable but the anchor, which counts as a constant.
  constexpr Input kInputs[] = {kZ, kRateX, kRateY, kProbe, kOffset, kPoint, kSpacing, kDeltaC, kReferenceZ};
  Graph graph;
  Names terms;
  for (const std::string& name : names) {
    terms[name] = graph.number(0);
    if (!mentions(text, name)) continue;
    if (inputs.size() == std::size(kInputs))
      throw FormulaError(0, formatted("names more than the limit of %zu channels", std::size(kInputs)));
    terms[name] = graph.input(kInputs[inputs.size()]);
    inputs.push_back(terms[name].id);
    variables_.push_back(name);
  }
  const Term term = parseFormula(graph, text, terms, false);
  program = Program(graph, {.untracked = {term}});
  result = program.slotOf(term);
  const Evaluator<Wide> shared = withConstants(program, 128).roughly();
  for (int slot = 0; slot < program.slots(); ++slot) constants.push_back(shared[slot].narrow());
}

void ColumnFormula::evaluate(std::span<const ComplexColumn> columns, size_t count, float* results) const {
  HWY_DYNAMIC_DISPATCH(evaluateColumns)(*this, columns, count, results);
}

}  // namespace tetrazoom
#endif
