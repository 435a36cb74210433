#include "io/mapped_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "routeproof/error.hpp"

namespace routeproof {

MappedFile::MappedFile(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  struct stat file {};
  std::string failure;
  if (descriptor < 0 || fstat(descriptor, &file) != 0) {
    failure = std::generic_category().message(errno);
  } else if (!S_ISREG(file.st_mode)) {
    failure = "it is not an ordinary file";
  } else if (file.st_size > 0) {
    size_ = file.st_size;
    start_ = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (start_ == MAP_FAILED) failure = std::generic_category().message(errno);
  }
  if (descriptor >= 0) close(descriptor);
  if (!failure.empty()) throw InputError("cannot read " + path + ": " + failure);
}

MappedFile::~MappedFile() {
  if (size_ > 0) munmap(start_, size_);
}

}  // namespace routeproof
