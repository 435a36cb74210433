#include "search/search.hpp"

#include <algorithm>
#include <utility>

#include "search/first_bound.hpp"
#include "search/tree.hpp"

namespace routeproof {
namespace {

/// The graphs, both directions' moves and the prices, for each arc.
constexpr std::int64_t kBytesPerArc = 500;
constexpr Work kLongRun = 1'000'000'000;
constexpr Work kLeastHeuristicSlice = 2'000'000;

/// One run: the heuristic, then the tree, with the heuristic taking turns within it.
class Search {
 public:
  Search(const Instance& instance, const SearchRequest& request, Statistics& statistics)
      : instance_(instance),
        request_(request),
        statistics_(statistics),
        incumbent_(instance, request.cutoff, request.tuning.heuristic, request.seed, request.stop,
                   statistics),
        meter_(request.stop, [this] { take_turn(); }) {}

  SearchState run() {
    try {
      if (request_.initial) incumbent_.offer(request_.initial->routes);
      incumbent_.offer({});
      first_bound_ = first_bound(instance_);
      search_for_plans(first_heuristic_work());
      if (!finished()) prove();
      while (state_.out_of_memory && request_.has_deadline && request_.tuning.heuristic) {
        search_for_plans(100 * kLeastHeuristicSlice);
      }
    } catch (const Stopped&) {
      statistics_.add("stopped");
    }
    statistics_.add("work", static_cast<double>(meter_.total()));
    update_state();
    return state_;
  }

 private:
  [[nodiscard]] Cost bound() const {
    return std::min(std::max(first_bound_, tree_ ? tree_->bound() : 0), incumbent_.cutoff() + 1);
  }
  [[nodiscard]] bool finished() const { return bound() > incumbent_.cutoff(); }

  /// Milliseconds on a small problem. A large one is unlikely to be proven soon, so there the plan
  /// matters more.
  [[nodiscard]] Work first_heuristic_work() const {
    const Work size = instance_.customer_count();
    return std::min<Work>(40 * size * size * size, 10'000'000'000);
  }

  void search_for_plans(Work work) {
    const Work end = incumbent_.work() + work;
    while (request_.tuning.heuristic && incumbent_.work() < end && !finished()) {
      incumbent_.search(std::min(end - incumbent_.work(), 25 * kLeastHeuristicSlice));
      request_.stop.throw_if_requested();
      report();
    }
  }

  void take_turn() {
    // While the gap stays wide, a better plan is the likelier gain.
    const bool far_off =
        meter_.total() > kLongRun &&
        static_cast<double>(bound()) < 0.97 * static_cast<double>(incumbent_.cutoff());
    const auto since =
        static_cast<double>(meter_.total() - std::exchange(last_turn_, meter_.total()));
    heuristic_share_ +=
        static_cast<Work>((far_off ? 4 : 1) * request_.tuning.heuristic_share * since);
    const Work due = first_heuristic_work() + heuristic_share_ - incumbent_.work();
    if (due >= kLeastHeuristicSlice) search_for_plans(due);
    report();
  }

  void update_state() {
    const std::optional<Solution>& best = incumbent_.best();
    if (best && (!state_.best || best->cost < state_.best->cost)) state_.best = best;
    state_.bound = bound();
    state_.finished = finished();
    if (!tree_) return;
    state_.nodes = tree_->solved_nodes();
    state_.open_nodes = state_.finished ? 0 : tree_->open_nodes();
    state_.root_bound_before_cuts = tree_->root_bound_before_cuts();
    state_.root_bound = tree_->root_bound();
  }

  void report() {
    update_state();
    if (request_.on_progress && !request_.on_progress(state_)) throw Stopped{};
  }

  void prove() {
    const std::int64_t places = instance_.customer_count() + 1;
    const std::int64_t spare =
        request_.memory_bytes - kBytesPerArc * places * places * instance_.type_count();
    state_.out_of_memory = spare <= 0;
    if (state_.out_of_memory) return;
    set_up(spare / 4);
    if (request_.root_only) tree_->forbid_branching();
    while (!finished() && !state_.out_of_memory) {
      state_.out_of_memory = !tree_->step();
      if (request_.root_only) break;
      report();
    }
  }

  void set_up(std::int64_t memory_bytes) {
    const Statistics::Timer timer(statistics_, "set_up");
    const Tuning& tuning = request_.tuning;
    formulation_.emplace(instance_, request_.stop);
    workspace_.emplace(Workspace{*formulation_, tuning, incumbent_, meter_, statistics_,
                                 Random(request_.seed), memory_bytes});
    workspace_->explore = [this](Node node, Work budget) {
      return explore(std::move(node), budget);
    };
    workspace_->converges_fully = request_.root_only;
    Node root;
    root.rows.flows = formulation_->fleet_rows();
    root.relaxation = {formulation_->neighbourhoods(tuning.ng_start), tuning.lazy_capacity};
    for (const Graph& graph : formulation_->graphs) {
      workspace_->pricers.emplace_back(graph, tuning.buckets, tuning.symmetry);

      root.open_arcs.push_back(std::make_shared<OpenArcs>(all_arcs(graph)));
    }
    if (request_.witness != nullptr) request_.witness->started(*formulation_);
    tree_.emplace(*workspace_, std::move(root), request_.witness);
  }

  bool explore(Node node, Work budget) {
    const Work end = meter_.total() + budget;
    Tree tree(*workspace_, std::move(node), nullptr);
    while (!tree.finished() && meter_.total() < end) {
      if (!tree.step()) break;
    }
    return tree.finished();
  }

  const Instance& instance_;
  const SearchRequest& request_;
  Statistics& statistics_;
  Incumbent incumbent_;
  Meter meter_;
  Work last_turn_ = 0;
  Work heuristic_share_ = 0;
  Cost first_bound_ = 0;
  std::optional<Formulation> formulation_;
  std::optional<Workspace> workspace_;
  std::optional<Tree> tree_;
  SearchState state_;
};

}  // namespace

SearchState search(const Instance& instance, const SearchRequest& request, Statistics& statistics) {
  return Search(instance, request, statistics).run();
}

}  // namespace routeproof
