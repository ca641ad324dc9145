#include "rgbound/io/output_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

namespace rgbound {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& path, int error) {
    throw OutputError("cannot write " + path.string() + ": " +
                      std::generic_category().message(error == 0 ? EIO : error));
}

/// Whether the path is a device, a pipe or an open stream, which cannot be replaced by renaming.
bool is_stream(const fs::path& path) {
    std::error_code ignored;
    const std::string& name = path.native();
    return fs::is_other(path, ignored) || name.starts_with("/dev/std") || name.starts_with("/dev/fd/");
}

/// The file behind any symbolic links.
fs::path target_of(const fs::path& path) {
    std::error_code error;
    fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
    if (error) refuse(path, error.value());
    return target;
}

/// A new file with a name of its own, which it loses again unless it is renamed. Meanwhile this thread holds back the
/// signals that would end the process.
class Temporary {
public:
    Temporary(const fs::path& folder, const fs::path& purpose) {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
        pthread_sigmask(SIG_BLOCK, &held, &signals_);
        int descriptor = -1;
        for (unsigned attempt = 0; descriptor < 0; ++attempt) {
            path_ = folder / (".rgbound-" + std::to_string(getpid()) + "-" + std::to_string(attempt));
            descriptor = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            if (const int error = errno; descriptor < 0 && error != EEXIST) {
                pthread_sigmask(SIG_SETMASK, &signals_, nullptr);
                refuse(purpose, error);
            }
        }
        close(descriptor);
    }
    Temporary(const Temporary&) = delete;
    Temporary& operator=(const Temporary&) = delete;
    ~Temporary() {
        if (!path_.empty()) unlink(path_.c_str());
        pthread_sigmask(SIG_SETMASK, &signals_, nullptr);
    }

    [[nodiscard]] const fs::path& path() const { return path_; }
    [[nodiscard]] bool rename_to(const fs::path& target) {
        if (std::rename(path_.c_str(), target.c_str()) != 0) return false;
        path_.clear();
        return true;
    }

private:
    fs::path path_;
    sigset_t signals_{};
};

bool append(std::istream& from, const fs::path& to) {
    std::ofstream out(to, std::ios::binary | std::ios::app);
    std::array<char, 16384> block{};
    while (out && (from.read(block.data(), block.size()) || from.gcount() > 0)) out.write(block.data(), from.gcount());
    out.close();
    return !out.fail() && !from.bad();
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
    std::error_code ignored;
    if (path_.empty()) refuse(path_, ENOENT);
    if (fs::is_directory(path_, ignored) || !path_.has_filename()) refuse(path_, EISDIR);
    if (access(path_.c_str(), W_OK) != 0 && errno != ENOENT) refuse(path_, errno);
    const Temporary unnamed(is_stream(path_) ? fs::temp_directory_path(ignored) : target_of(path_).parent_path(),
                            path_);
    staged_.open(unnamed.path(), std::ios::in | std::ios::out | std::ios::binary);
    if (!staged_) refuse(path_, errno);
}

void OutputFile::commit() {
    // A write that failed earlier is tried again, to learn its cause.
    const bool lost = staged_.fail();
    staged_.clear();
    errno = 0;
    if (!staged_.flush() || lost || !staged_.seekg(0)) refuse(path_, errno);
    if (is_stream(path_)) {
        if (!append(staged_, path_)) refuse(path_, errno);
        return;
    }
    const fs::path target = target_of(path_);
    Temporary whole(target.parent_path(), path_);
    if (!append(staged_, whole.path())) refuse(path_, errno);
    std::error_code ignored;
    if (const auto old = fs::status(target, ignored); fs::exists(old))
        fs::permissions(whole.path(), old.permissions(), ignored);
    if (!whole.rename_to(target)) refuse(path_, errno);
}

void write_file(const fs::path& path, std::string_view bytes) {
    OutputFile file(path);
    file.stream() << bytes;
    file.commit();
}

}  // namespace rgbound
