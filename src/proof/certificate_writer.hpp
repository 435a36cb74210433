#pragma once

#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <unordered_map>

#include "formulation/witness.hpp"
#include "model/solution.hpp"

namespace routeproof {

/// Writes the steps of a search as it goes, in the format of docs/certificate-format.md.
class CertificateWriter : public Witness {
 public:
  CertificateWriter(std::ostream& out, const Instance& instance,
                    const std::multimap<std::string, std::string>& options);

  void started(const Formulation& formulation) override;
  void bounded(const Node& node, const Rows& rows, const Duals& duals, Cost bound) override;
  void narrowed(const Node& node, const Rows& rows, const Duals& duals, Cost cutoff,
                std::span<const std::shared_ptr<const OpenArcs>> open) override;
  void pooled(const Node& node, const Rows& rows, const Duals& duals, Cost cutoff,
              const Columns& pool) override;
  void branched(const Node& node, const Node& down, const Node& up) override;
  void closed(const Node& node) override;

  /// Ends the certificate with the best plan, and the strongest claim that `bound` supports.
  void finish(const std::optional<Solution>& best, Cost bound, Cost cutoff);

 private:
  /// A node's best bound so far. Most are soon beaten, so only the last one is written. It holds
  /// just as well after the node has lost some paths.
  struct PendingBound {
    std::int64_t node;
    Rows rows;
    Duals duals;
    std::optional<Relaxation> relaxation;  ///< None in a pool.
  };

  int flow_id(const Flow& flow);
  int cut_id(const RankOneCut& cut);
  void write_relaxation(const Relaxation& relaxation);
  std::string duals_text(const Rows& rows, const Duals& duals);
  std::string begin_reduction(const Node& node, const Rows& rows, const Duals& duals);
  void write_pending();

  std::ostream& out_;
  Cost cost_ceiling_;
  std::map<Flow, int> flow_ids_;
  std::unordered_map<std::string, int> recent_cut_ids_;
  int cuts_defined_ = 0;
  std::optional<Relaxation> relaxation_;
  std::optional<PendingBound> pending_;
};

}  // namespace routeproof
