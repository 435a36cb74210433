#pragma once

#include <string>
#include <string_view>

namespace routeproof {

/// A file's bytes, however many, without a copy in memory.
class MappedFile {
 public:
  /// Throws `InputError`.
  explicit MappedFile(const std::string& path);
  ~MappedFile();
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;

  [[nodiscard]] std::string_view bytes() const { return {static_cast<char*>(start_), size_}; }

 private:
  void* start_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace routeproof
