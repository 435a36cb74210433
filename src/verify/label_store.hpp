#pragma once

#include <algorithm>
#include <vector>

#include "verify/rules.hpp"

namespace routeproof::verifier {

/// The labels of each vertex, laid out for finding those that are early enough and cheap enough.
class LabelStore {
 public:
  LabelStore(int vertices, int width) : width_(width), buckets_(vertices) {}

  /// Neither this label nor any later one has a main level below `floor`.
  void add(int vertex, const Word* label, Level floor) {
    std::vector<Bucket>& buckets = buckets_[vertex];
    if (buckets.empty() || buckets.back().words.size() == kBucketSize * width_) {
      buckets.push_back({floor, buckets.empty() ? INT64_MAX : buckets.back().least_cost, {}});
    }
    Bucket& bucket = buckets.back();
    bucket.least_cost = std::min(bucket.least_cost, label[Rules::kCost]);
    auto at = bucket.words.end();
    while (at != bucket.words.begin() && (at - width_)[Rules::kCost] > label[Rules::kCost])
      at -= width_;
    bucket.words.insert(at, label, label + width_);
  }

  /// Whether a label passes the test. Those above the main level or the cost may be skipped.
  template <class Test>
  bool any(int vertex, Level level, Cost cost, Test test) const {
    const std::vector<Bucket>& buckets = buckets_[vertex];
    auto bucket = std::ranges::upper_bound(buckets, level, {}, &Bucket::floor);
    while (bucket != buckets.begin() && (--bucket)->least_cost <= cost) {
      const Word* label = bucket->words.data();
      const Word* const end = label + bucket->words.size();
      for (; label != end && label[Rules::kCost] <= cost; label += width_) {
        if (test(label)) return true;
      }
    }
    return false;
  }

 private:
  static constexpr std::size_t kBucketSize = 64;

  struct Bucket {
    Level floor;
    Cost least_cost;          ///< Of this bucket and all before it.
    std::vector<Word> words;  ///< The labels, cheapest first.
  };

  int width_;
  std::vector<std::vector<Bucket>> buckets_;
};

}  // namespace routeproof::verifier
