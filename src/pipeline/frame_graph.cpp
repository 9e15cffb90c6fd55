#include "pipeline/frame_graph.h"

#include <tbb/flow_graph.h>

namespace tetrazoom {

void runFrameGraph(FrameRange range, size_t inFlight, const std::function<SharedPicture(int64_t)>& make,
                   const std::function<void(SharedPicture)>& take,
                   const std::function<void(int64_t)>& prepare) {
  namespace flow = tbb::flow;
  // The sequencer keeps a copy of each message, so the picture is in a slot that can be emptied.
  using Made = std::pair<int64_t, std::shared_ptr<SharedPicture>>;
  flow::graph graph;
  int64_t next = range.first, taken = 0;
  flow::input_node<int64_t> source(graph, [&](tbb::flow_control& control) {
    if (next == range.end) control.stop();
    return next == range.end ? next : next++;
  });
  flow::limiter_node<int64_t> limiter(graph, inFlight);
  flow::function_node<int64_t> scout(graph, flow::unlimited, [&](int64_t frame) { prepare(frame); });
  flow::function_node<int64_t, Made> maker(graph, flow::unlimited, [&](int64_t frame) {
    if (const int64_t later = frame + 2 * static_cast<int64_t>(inFlight); prepare && later < range.end)
      scout.try_put(later);
    return Made(frame, std::make_shared<SharedPicture>(make(frame)));
  });
  flow::sequencer_node<Made> sequencer(
      graph, [&](const Made& made) { return static_cast<size_t>(made.first - range.first); });
  // It goes first: a waiting encoder leaves its own threads idle.
  const auto takeOne = [&](const Made& made) {
    take(std::move(*made.second));
    ++taken;
    return flow::continue_msg();
  };
  flow::function_node<Made, flow::continue_msg> taker(graph, flow::serial, takeOne, flow::node_priority_t{1});
  flow::make_edge(source, limiter);
  flow::make_edge(limiter, maker);
  flow::make_edge(maker, sequencer);
  flow::make_edge(sequencer, taker);
  flow::make_edge(taker, limiter.decrementer());
  source.activate();
  graph.wait_for_all();
  if (taken != range.size()) throw std::runtime_error("the pipeline lost a frame");
}

}  // namespace tetrazoom
