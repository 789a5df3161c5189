#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace emuvolt::cli::os {

/// Thrown with the system's reason, in UTF-8.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct FileStatus {
  /// A device is a terminal or the null device.
  enum class Kind { regular, device, other };

  Kind kind = Kind::other;
  std::uint64_t volume = 0;  ///< With `index`, the same for every name of one file.
  std::uint64_t index = 0;
  /// On Windows its size, and when it was made and written. Shared drives may give many files one index.
  std::array<std::uint64_t, 3> marks{};

  /// An index of zero says nothing, so only the names can tell then.
  bool is_same_file(const FileStatus& other) const {
    return kind != Kind::device && index != 0 && volume == other.volume && index == other.index && marks == other.marks;
  }
};

/// Empty if nothing is there.
std::optional<FileStatus> status_of(const std::filesystem::path& path);
std::optional<FileStatus> status_of_stream(int number);

/// The absolute path with links followed. The file need not exist.
std::filesystem::path follow_links(std::filesystem::path path);

/// Puts `draft` in the place of `destination`, so that a reader never finds part of a file.
void replace_file(const std::filesystem::path& draft, const std::filesystem::path& destination);

/// A file open for writing, without a buffer.
class File {
 public:
  /// A stream that this process was given.
  explicit File(int stream_number);
  /// An existing pipe or device.
  explicit File(const std::filesystem::path& path);
  /// A new file for replace_file(). Fails now if `destination` may not be replaced, not after the work is done.
  File(const std::filesystem::path& draft, const std::filesystem::path& destination);
  ~File();
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  void write(std::string_view bytes);

  /// Some file systems report a full disk only here.
  void flush_to_disk();

  void close();

 private:
  std::intptr_t handle_ = -1;
#ifdef _WIN32
  std::string partial_character_;  // A console takes whole characters only.
#endif
};

}  // namespace emuvolt::cli::os
