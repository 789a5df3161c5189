#include "../file.hpp"

#include <array>
#include <functional>
#include <utility>

#include "api.hpp"

namespace emuvolt::cli::os {
namespace {

constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
constexpr DWORD longest_path = 32768;

[[noreturn]] void throw_last_error() {
  const DWORD code = GetLastError();
  if (code == ERROR_SHARING_VIOLATION) throw Failure("it is open in another program");
  std::array<wchar_t, 512> text{};
  FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, code, 0, text.data(),
                 static_cast<DWORD>(text.size()), nullptr);
  std::string reason = to_utf8(text.data());
  reason.erase(reason.find_last_not_of(".\r\n ") + 1);
  throw Failure(reason.empty() ? "Windows error " + std::to_string(code) : reason);
}

// NOLINTNEXTLINE(performance-no-int-to-ptr): a handle is a number, whatever its type.
HANDLE native(std::intptr_t handle) { return reinterpret_cast<HANDLE>(handle); }

std::intptr_t checked(HANDLE handle) {
  if (handle == INVALID_HANDLE_VALUE) throw_last_error();
  return reinterpret_cast<std::intptr_t>(handle);
}

/// Opens a file or folder to ask about it, which disturbs no other program.
HANDLE open_to_ask(const std::filesystem::path& path) {
  return CreateFileW(path.c_str(), 0, share_all, nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
}

/// A device such as NUL becomes `\\.\NUL`.
std::wstring full_name(const std::filesystem::path& path) {
  std::wstring name(longest_path, L'\0');
  const DWORD size = GetFullPathNameW(path.c_str(), longest_path, name.data(), nullptr);
  return size > 0 && size < longest_path ? name.substr(0, size) : path.native();
}

std::optional<FileStatus> status_from(HANDLE handle) {
  const DWORD type = GetFileType(handle);
  if (type == FILE_TYPE_UNKNOWN) return std::nullopt;
  if (type == FILE_TYPE_CHAR) return FileStatus{.kind = FileStatus::Kind::device};
  BY_HANDLE_FILE_INFORMATION found{};
  if (type != FILE_TYPE_DISK || GetFileInformationByHandle(handle, &found) == 0) {
    return FileStatus{.index = reinterpret_cast<std::uintptr_t>(handle)};
  }
  const auto joined = [](DWORD high, DWORD low) { return std::uint64_t{high} << 32U | low; };
  const auto ticks = [&](FILETIME time) { return joined(time.dwHighDateTime, time.dwLowDateTime); };
  const bool folder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  return FileStatus{.kind = folder ? FileStatus::Kind::other : FileStatus::Kind::regular,
                    .volume = found.dwVolumeSerialNumber,
                    .index = joined(found.nFileIndexHigh, found.nFileIndexLow),
                    .marks = {joined(found.nFileSizeHigh, found.nFileSizeLow), ticks(found.ftCreationTime),
                              ticks(found.ftLastWriteTime)}};
}

/// Virus scanners and indexers hold a file for a moment, so a refusal counts only after a second.
void insist(const std::function<bool()>& attempt) {
  constexpr int attempts = 20;
  constexpr DWORD pause_ms = 50;
  for (int count = 1; !attempt(); ++count) {
    const bool may_pass = GetLastError() == ERROR_SHARING_VIOLATION || GetLastError() == ERROR_ACCESS_DENIED;
    if (!may_pass || count == attempts) throw_last_error();
    Sleep(pause_ms);
  }
}

/// False if the file is read-only, or open in a program such as a spreadsheet.
bool is_replaceable(const std::filesystem::path& path) {
  const HANDLE handle =
      CreateFileW(path.c_str(), GENERIC_WRITE | DELETE, share_all, nullptr, OPEN_EXISTING, 0, nullptr);
  return handle == INVALID_HANDLE_VALUE ? GetLastError() == ERROR_FILE_NOT_FOUND : CloseHandle(handle) != 0;
}

/// How many bytes at the start of UTF-8 text are whole characters.
std::size_t whole_characters(std::string_view text) {
  for (std::size_t back = 1; back <= 3 && back <= text.size(); ++back) {
    const auto byte = static_cast<unsigned char>(text[text.size() - back]);
    const std::size_t length = byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC0 ? 2 : 0;
    if (length > back) return text.size() - back;
  }
  return text.size();
}

/// `write` is WriteFile or WriteConsoleW.
template <class Text, class Write>
void write_all(HANDLE handle, Text text, Write write) {
  for (DWORD written = 0; !text.empty(); text.remove_prefix(written)) {
    if (write(handle, text.data(), static_cast<DWORD>(text.size()), &written, nullptr) == 0) throw_last_error();
  }
}

}  // namespace

std::optional<FileStatus> status_of(const std::filesystem::path& path) {
  // Opening a named pipe would use up its connection.
  if (const std::wstring name = full_name(path); name.starts_with(LR"(\\.\)")) {
    const bool pipe = name.starts_with(LR"(\\.\pipe\)");
    return FileStatus{.kind = pipe ? FileStatus::Kind::other : FileStatus::Kind::device,
                      .index = std::hash<std::wstring>{}(name)};
  }
  const HANDLE handle = open_to_ask(path);
  if (handle == INVALID_HANDLE_VALUE) return std::nullopt;
  const std::optional<FileStatus> status = status_from(handle);
  CloseHandle(handle);
  return status;
}

std::optional<FileStatus> status_of_stream(int number) { return status_from(standard_handle(number)); }

std::filesystem::path follow_links(std::filesystem::path path) {
  path = full_name(path);
  const HANDLE handle = path.native().starts_with(LR"(\\.\)") ? INVALID_HANDLE_VALUE : open_to_ask(path);
  if (handle == INVALID_HANDLE_VALUE) return path;
  std::wstring target(longest_path, L'\0');
  const DWORD size = GetFinalPathNameByHandleW(handle, target.data(), longest_path, 0);
  CloseHandle(handle);
  return size > 0 && size < longest_path ? target.substr(0, size) : path.native();
}

/// ReplaceFileW keeps the old file's permissions, but needs an old file and a file system that can do it.
void replace_file(const std::filesystem::path& draft, const std::filesystem::path& destination) {
  insist([&] {
    if (!is_replaceable(destination)) return false;
    return ReplaceFileW(destination.c_str(), draft.c_str(), nullptr, 0, nullptr, nullptr) != 0 ||
           MoveFileExW(draft.c_str(), destination.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
  });
}

File::File(int stream_number) {
  const HANDLE stream = standard_handle(stream_number);
  const HANDLE process = GetCurrentProcess();
  HANDLE copy = nullptr;
  if (stream == INVALID_HANDLE_VALUE) throw Failure("there is no such stream");
  if (DuplicateHandle(process, stream, process, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS) == 0) throw_last_error();
  handle_ = checked(copy);
}

File::File(const std::filesystem::path& path)
    : handle_(checked(CreateFileW(path.c_str(), GENERIC_WRITE, share_all, nullptr, OPEN_EXISTING, 0, nullptr))) {}

File::File(const std::filesystem::path& draft, const std::filesystem::path& destination) {
  insist([&] { return is_replaceable(destination); });
  // Shared, so that an interruption can delete it while it is open.
  handle_ = checked(
      CreateFileW(draft.c_str(), GENERIC_WRITE, share_all, nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr));
}

File::~File() {
  if (handle_ != -1) CloseHandle(native(handle_));
}

void File::write(std::string_view bytes) {
  if (!is_console(native(handle_))) return write_all(native(handle_), bytes, WriteFile);
  const std::string text = partial_character_.append(bytes);
  const std::size_t whole = whole_characters(text);
  partial_character_ = text.substr(whole);
  write_all(native(handle_), std::wstring_view(to_wide(text.substr(0, whole))), WriteConsoleW);
}

void File::flush_to_disk() {
  if (FlushFileBuffers(native(handle_)) == 0 && GetLastError() != ERROR_INVALID_FUNCTION) throw_last_error();
}

void File::close() {
  if (CloseHandle(native(std::exchange(handle_, -1))) == 0) throw_last_error();
}

}  // namespace emuvolt::cli::os
