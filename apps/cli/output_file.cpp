#include "output_file.hpp"

#include <fmt/core.h>

#include <charconv>
#include <functional>
#include <random>
#include <system_error>
#include <utility>

#include "emuvolt/error.hpp"
#include "emuvolt/io/path.hpp"
#include "os/console.hpp"
#include "os/interruption.hpp"

namespace emuvolt::cli {
namespace {

std::optional<int> stream_named(const std::string& path) {
  if (path == "/dev/stdin") return os::standard_input;
  if (path == "-" || path == "/dev/stdout") return os::standard_output;
  if (path == "/dev/stderr") return os::standard_error;
  if (!path.starts_with("/dev/fd/") && !path.starts_with("/proc/self/fd/")) return std::nullopt;
  int number = -1;
  std::from_chars(path.data() + path.rfind('/') + 1, path.data() + path.size(), number);
  return number;
}

/// It holds the file's own name, so that two drafts collide wherever the file system takes two names for one, as
/// Windows and macOS do with `a.csv` and `A.csv`.
std::filesystem::path draft_beside(std::filesystem::path file) {
  constexpr std::size_t longest_kept = 200;  // File systems allow 255 bytes.
  static const unsigned process = std::random_device()();
  std::string name = path_to_utf8(file.filename());
  if (name.size() > longest_kept) name = std::to_string(std::hash<std::string>()(name));
  return file.replace_filename(path_from_utf8(fmt::format(".emuvolt-{:08x}-{}", process, name)));
}

}  // namespace

Destination::Destination(const std::string& path)
    : name(path == "-" ? "standard output" : path),
      file(os::follow_links(path_from_utf8(path))),
      draft(draft_beside(file)),
      stream(stream_named(path)),
      status(stream ? os::status_of_stream(*stream) : os::status_of(path_from_utf8(path))) {}

bool Destination::collides_with(const Destination& other) const {
  const bool is_one_name = !stream && !other.stream && file == other.file;
  if (status && other.status) {
    return status->is_same_file(*other.status) || (is_one_name && status->kind == os::FileStatus::Kind::regular);
  }
  if (file == other.file) return true;
  const auto own = os::status_of(draft);
  const auto others = os::status_of(other.draft);
  return own && others && (own->is_same_file(*others) || os::follow_links(draft) == os::follow_links(other.draft));
}

OutputFile::OutputFile(Destination destination) : destination_(std::move(destination)) {
  try {
    open();
  } catch (const os::Failure& failure) {
    throw InputError(explain(failure));
  }
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  stream_.exceptions(std::ios::badbit);
}

OutputFile::~OutputFile() {
  file_.reset();
  if (std::error_code ignored; has_draft_) std::filesystem::remove(destination_.draft, ignored);
  os::keep_if_interrupted(destination_.draft);
}

void OutputFile::open() {
  if (destination_.stream) {
    file_.emplace(*destination_.stream);
  } else if (destination_.status && destination_.status->kind != os::FileStatus::Kind::regular) {
    file_.emplace(path_from_utf8(destination_.name));
  } else {
    const os::Uninterrupted together;
    file_.emplace(destination_.draft, destination_.file);
    has_draft_ = true;
    os::remove_if_interrupted(destination_.draft);
  }
}

void OutputFile::finish() {
  sync();
  try {
    if (has_draft_) file_->flush_to_disk();
    file_->close();
  } catch (const os::Failure& failure) {
    throw Error(explain(failure));
  }
}

void OutputFile::publish() {
  if (!std::exchange(has_draft_, false)) return;
  os::keep_if_interrupted(destination_.draft);
  try {
    os::replace_file(destination_.draft, destination_.file);
  } catch (const os::Failure& failure) {
    const std::string kept = "; its new content is beside it, in " + path_to_utf8(destination_.draft.filename());
    throw Error(explain(failure) + (os::status_of(destination_.draft) ? kept : ""));
  }
}

OutputFile::int_type OutputFile::overflow(int_type character) {
  sync();
  if (traits_type::eq_int_type(character, traits_type::eof())) return traits_type::not_eof(character);
  return sputc(traits_type::to_char_type(character));
}

int OutputFile::sync() {
  try {
    file_->write({pbase(), static_cast<std::size_t>(pptr() - pbase())});
  } catch (const os::Failure& failure) {
    throw Error(explain(failure));
  }
  setp(pbase(), epptr());
  return 0;
}

std::string OutputFile::explain(const os::Failure& failure) const {
  return "cannot write " + destination_.name + ": " + failure.what();
}

}  // namespace emuvolt::cli
