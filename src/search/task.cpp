#include "search/task.hpp"

#include <sstream>

namespace routeproof {
namespace {

struct ResultKeeper : Keeper {
  std::ostringstream steps;
  std::string result;

  [[nodiscard]] bool is_due() const override { return false; }

  void keep(checkpoint::Snapshot snapshot, const checkpoint::Format& format) override {
    snapshot.steps = steps.view();
    result = format.bytes_of(snapshot);
  }
};

}  // namespace

std::string search_task(const Instance& instance, SearchRequest request, std::string_view task) {
  const checkpoint::Envelope envelope =
      checkpoint::Format(instance, request.cutoff).open(task, "a worker cannot use its task");
  ResultKeeper keeper;
  keeper.steps.imbue(std::locale::classic());
  std::optional<CertificateWriter> writer;
  if (envelope.steps) {
    request.witness = request.certificate =
        &writer.emplace(keeper.steps, instance, std::multimap<std::string, std::string>{});
  }
  request.resume = &envelope;
  request.keeper = &keeper;
  Statistics statistics;
  search(instance, request, statistics);
  return std::move(keeper.result);
}

}  // namespace routeproof
