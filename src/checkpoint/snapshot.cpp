// The layout: a line of text with the version; the body's length; the body; the certificate's
// steps, as text; and a checksum of all but the first line.
#include "checkpoint/snapshot.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "checkpoint/fingerprint.hpp"

namespace routeproof::checkpoint {
namespace {

constexpr std::string_view kName = "routeproof-checkpoint ";
constexpr std::string_view kVersion = "1\n";
constexpr std::size_t kChecksumBytes = 8;

void write_plan(Encoder& out, const std::optional<Solution>& plan) {
  out.flag(plan.has_value());
  if (!plan) return;
  out.number(plan->cost);
  out.count(plan->routes.size());
  for (const Route& route : plan->routes) {
    out.number(route.type);
    out.count(route.customers.size());
    for (const int customer : route.customers) out.number(customer);
  }
}

std::optional<Solution> read_plan(Decoder& in, const Instance& instance, Cost cutoff) {
  if (!in.flag()) return std::nullopt;
  const Cost cost = in.number("the plan's cost", 0, cutoff);
  std::vector<Route> routes(in.small("the number of routes", 0, instance.max_routes));
  for (Route& route : routes) {
    route.type = in.index("a vehicle type", instance.type_count());
    route.customers.resize(in.small("a route's length", 1, instance.customer_count()));
    for (int& each : route.customers) each = in.index("a customer", instance.customer_count());
  }
  std::optional<Solution> plan = evaluate(instance, std::move(routes));
  in.require(plan && plan->cost == cost, "the plan");
  return plan;
}

void write_optional(Encoder& out, const std::optional<double>& value) {
  out.flag(value.has_value());
  if (value) out.real(*value);
}

std::optional<double> read_root_bound(Decoder& in) {
  if (!in.flag()) return std::nullopt;
  const double bound = in.real();
  in.require(std::isfinite(bound), "the root's bound");
  return bound;
}

Work read_work(Decoder& in) {
  return in.number("the work done", 0, kNoLimit);
}

}  // namespace

bool looks_like_snapshot(std::string_view bytes) {
  return bytes.starts_with(kName);
}

Format::Format(const Instance& instance, Cost cutoff)
    : instance_(instance),
      problem_(fingerprint(instance)),
      cutoff_(cutoff < instance.cost_ceiling ? cutoff : kNoLimit) {}

void Format::bind(const Formulation& formulation) {
  formulation_ = &formulation;
  graphs_ = fingerprint(formulation);
}

void Format::write(std::ostream& out, const Snapshot& snapshot) const {
  Encoder body;
  body.word(problem_);
  body.number(cutoff_);
  body.flag(snapshot.steps.has_value());
  write_plan(body, snapshot.best);
  body.number(snapshot.work);
  body.number(snapshot.work_on_plans);
  body.number(snapshot.heuristic_work);
  body.flag(snapshot.out_of_memory);
  body.flag(snapshot.budget.has_value());
  if (snapshot.budget) body.number(*snapshot.budget);
  body.flag(snapshot.tree.has_value());
  if (snapshot.tree) write_tree(body, snapshot);

  const std::string_view steps = snapshot.steps.value_or("");
  Encoder length;
  length.word(body.bytes().size());
  Encoder checksum;
  checksum.word(digest(steps, digest(body.bytes())));
  out << kName << kVersion << length.bytes() << body.bytes() << steps << checksum.bytes();
}

void Format::write_tree(Encoder& out, const Snapshot& snapshot) const {
  out.word(graphs_);
  out.number(snapshot.tree->next_id);
  out.number(snapshot.tree->solved_nodes);
  write_optional(out, snapshot.tree->root_bound_before_cuts);
  write_optional(out, snapshot.tree->root_bound);
  write_nodes(out, snapshot.open);
}

std::string Format::bytes_of(const Snapshot& snapshot) const {
  std::ostringstream out;
  write(out, snapshot);
  return std::move(out).str();
}

Envelope Format::open(std::string_view bytes, const std::string& context) const {
  Decoder file(bytes, context);
  if (!looks_like_snapshot(bytes)) file.refuse("it is not a routeproof checkpoint");
  file.raw(kName.size());
  if (file.raw(kVersion.size()) != kVersion) {
    file.refuse("its format is not version 1, the only one that this routeproof reads");
  }
  const std::string_view body = file.raw(file.word());
  const std::string_view steps = file.raw(file.rest().size() - kChecksumBytes);
  if (file.word() != digest(steps, digest(body))) {
    file.refuse("it is damaged or cut short: its checksum is wrong");
  }
  Decoder in(body, context);
  if (in.word() != problem_) {
    in.refuse("it belongs to another problem, or to this one with other options that define it");
  }
  if (in.number("the cutoff", -1, kNoLimit) != cutoff_) {
    in.refuse("it belongs to a run with another cutoff; give the same cutoff, or none, as then");
  }
  const bool has_steps = in.flag();
  return {std::move(in), has_steps ? std::optional(steps) : std::nullopt};
}

Snapshot Format::read(Envelope envelope, const std::function<void()>& before_tree) const {
  Decoder& in = envelope.body;
  Snapshot snapshot;
  snapshot.best = read_plan(in, instance_, cutoff_);
  snapshot.work = read_work(in);
  snapshot.work_on_plans = read_work(in);
  snapshot.heuristic_work = read_work(in);
  snapshot.out_of_memory = in.flag();
  if (in.flag()) snapshot.budget = read_work(in);
  snapshot.steps = envelope.steps;
  if (in.flag()) {
    before_tree();
    read_tree(in, snapshot);
  }
  in.require(in.rest().empty(), "its length");
  return snapshot;
}

void Format::read_tree(Decoder& in, Snapshot& snapshot) const {
  if (in.word() != graphs_) {
    in.refuse("it comes from a version of routeproof that builds other graphs for this problem");
  }
  TreeCounts& tree = snapshot.tree.emplace();
  tree.next_id = in.number("a node's number", 1, kNoLimit);
  tree.solved_nodes = in.number("the number of nodes", 0, kNoLimit);
  tree.root_bound_before_cuts = read_root_bound(in);
  tree.root_bound = read_root_bound(in);
  snapshot.open = read_nodes(in, *formulation_, tree.next_id);
}

}  // namespace routeproof::checkpoint
