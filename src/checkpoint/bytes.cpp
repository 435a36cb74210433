#include "checkpoint/bytes.hpp"

#include <bit>
#include <cstring>

#include "base/random.hpp"
#include "routeproof/error.hpp"

namespace routeproof::checkpoint {
namespace {

constexpr std::size_t kWordBytes = 8;

/// Of the first eight bytes, or as many as there are.
std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  if (std::endian::native == std::endian::little && bytes.size() >= kWordBytes) {
    std::memcpy(&value, bytes.data(), kWordBytes);
    return value;
  }
  for (std::size_t at = 0; at < kWordBytes && at < bytes.size(); ++at) {
    value |= std::uint64_t{static_cast<unsigned char>(bytes[at])} << (8 * at);
  }
  return value;
}

}  // namespace

std::uint64_t digest(std::string_view bytes, std::uint64_t seed) {
  std::uint64_t sum = scramble(seed + bytes.size() + 1);
  for (std::size_t at = 0; at < bytes.size(); at += kWordBytes) {
    sum = scramble(sum + little_endian(bytes.substr(at)));
  }
  return sum;
}

void Encoder::number(std::int64_t value) {
  auto bits = (static_cast<std::uint64_t>(value) << 1) ^ static_cast<std::uint64_t>(value >> 63);
  for (; bits >= 128; bits >>= 7) bytes_ += static_cast<char>(bits | 128);
  bytes_ += static_cast<char>(bits);
}

void Encoder::word(std::uint64_t value) {
  for (std::size_t at = 0; at < kWordBytes; ++at) bytes_ += static_cast<char>(value >> (8 * at));
}

void Encoder::real(double value) {
  word(std::bit_cast<std::uint64_t>(value));
}

void Encoder::flags(const std::vector<bool>& values) {
  std::string packed((values.size() + 7) / 8, 0);
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (values[at]) packed[at / 8] = static_cast<char>(packed[at / 8] | (1 << (at % 8)));
  }
  bytes_ += packed;
}

std::int64_t Decoder::number(const char* what, std::int64_t least, std::int64_t most) {
  std::uint64_t bits = 0;
  for (int shift = 0;; shift += 7) {
    require(shift < 64, what);
    const auto byte = static_cast<unsigned char>(raw(1)[0]);
    bits |= std::uint64_t{byte & 127U} << shift;
    if (byte < 128) break;
  }
  const auto value = static_cast<std::int64_t>((bits >> 1) ^ (0 - (bits & 1)));
  require(value >= least && value <= most, what);
  return value;
}

std::size_t Decoder::count(const char* what) {
  return number(what, 0, std::ssize(rest_));
}

std::uint64_t Decoder::word() {
  return little_endian(raw(kWordBytes));
}

double Decoder::real() {
  return std::bit_cast<double>(word());
}

std::vector<bool> Decoder::flags(std::size_t size) {
  const std::string_view packed = raw((size + 7) / 8);
  std::vector<bool> values(size);
  for (std::size_t at = 0; at < size; ++at) values[at] = ((packed[at / 8] >> (at % 8)) & 1) != 0;
  return values;
}

std::string_view Decoder::raw(std::size_t size) {
  if (size > rest_.size()) refuse("it is damaged: it ends too early");
  const std::string_view bytes = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return bytes;
}

void Decoder::require(bool holds, const char* what) const {
  if (!holds) refuse(std::string("it is damaged: ") + what + " is not valid");
}

void Decoder::refuse(const std::string& reason) const {
  throw InputError(context_ + ": " + reason);
}

}  // namespace routeproof::checkpoint
