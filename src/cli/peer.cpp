#include "cli/peer.h"

#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <algorithm>
#include <csignal>

#include "cli/process.h"
#include "rgbound/oracle/report.h"

namespace rgbound::cli {
namespace {

constexpr std::size_t flood_bytes = std::size_t{16} << 20U;

/// Our end does not block. The other becomes the child's standard stream of this number.
Descriptor connect_stream(int stream, posix_spawn_file_actions_t& actions, Descriptor& theirs) {
    std::array<int, 2> ends{};
    require_call(pipe2(ends.data(), O_CLOEXEC) == 0, "make a pipe");
    if (stream != STDIN_FILENO) std::swap(ends[0], ends[1]);
    theirs = Descriptor(ends[0]);
    posix_spawn_file_actions_adddup2(&actions, ends[0], stream);
    fcntl(ends[1], F_SETFL, O_NONBLOCK);
    return Descriptor(ends[1]);
}

}  // namespace

Peer::Peer(PeerOptions options) : options_(std::move(options)) {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    std::signal(SIGPIPE, SIG_IGN);
}

void Peer::start() {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    std::array<Descriptor, 3> theirs;
    input_ = connect_stream(STDIN_FILENO, actions, theirs[0]);
    output_ = connect_stream(STDOUT_FILENO, actions, theirs[1]);
    errors_ = connect_stream(STDERR_FILENO, actions, theirs[2]);

    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    const std::string stack =
        inherited_stack() == RLIM_INFINITY ? "unlimited" : std::to_string(inherited_stack() / 1024);
    std::array<std::string, 3> words{"sh", "-c", fmt::format("ulimit -c 0\nulimit -S -s {}\n", stack)};
    if (options_.max_memory) words[2] += fmt::format("ulimit -v {}\n", *options_.max_memory / 1024);
    words[2] += options_.command;
    const std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
    const int error = posix_spawn(&pid_, "/bin/sh", &actions, &attributes, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    errno = error;
    require_call(error == 0, "start /bin/sh");
}

void Peer::stop() {
    if (pid_ == 0) return;
    kill(-pid_, SIGKILL);
    kill(pid_, SIGKILL);
    waitpid(std::exchange(pid_, 0), nullptr, 0);
    end_children();
}

bool Peer::exchange(std::string_view& unsent, std::chrono::microseconds patience) {
    std::array<pollfd, 3> waits{
        {{unsent.empty() ? -1 : input_.get(), POLLOUT, 0}, {output_.get(), POLLIN, 0}, {errors_.get(), POLLIN, 0}}};
    const timespec pause{0, std::chrono::nanoseconds(patience).count()};
    if (ppoll(waits.data(), waits.size(), &pause, nullptr) <= 0) return false;
    if (waits[0].revents != 0) {
        const ssize_t length = ::write(input_.get(), unsent.data(), unsent.size());
        if (length >= 0) unsent.remove_prefix(static_cast<std::size_t>(length));
        if (length < 0 && errno != EAGAIN) unsent = {};
        if (unsent.empty() && !options_.keep_alive) input_.close();
    }
    const std::size_t answered = waits[1].revents != 0 ? output_.read_into(answer_) : 0;
    return answered + (waits[2].revents != 0 ? errors_.read_into(complaints_) : 0) > 0;
}

bool Peer::is_flooding() const { return answer_.size() + complaints_.size() > flood_bytes; }

bool Peer::has_line() const { return options_.keep_alive && answer_.find('\n') != std::string::npos; }

/// It leaves the process unreaped, so that its id stays ours to kill.
std::optional<int> Peer::exit_status() const {
    siginfo_t info{};
    waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT);
    if (info.si_pid == 0) return std::nullopt;
    return info.si_code == CLD_EXITED ? W_EXITCODE(info.si_status, 0) : W_EXITCODE(0, info.si_status);
}

TrialResult Peer::failure(Outcome outcome, const std::string& kind, const std::string& reason) {
    constexpr std::size_t kept = 600;
    stop();
    const std::string last_words = complaints_.substr(complaints_.size() - std::min(kept, complaints_.size()));
    return {outcome, kind, reason + (last_words.empty() ? "" : "; its standard error ends:\n" + printable(last_words))};
}

std::variant<std::string, TrialResult> Peer::ask(const std::string& question) {
    using namespace std::chrono_literals;
    std::string_view unsent;
    answer_.clear();
    // Output that nobody asked for would be taken for the next answer.
    if (pid_ != 0) exchange(unsent, 0us);
    if (pid_ != 0 && (!answer_.empty() || exit_status())) stop();
    if (pid_ == 0) start();
    answer_.clear();
    complaints_.clear();
    unsent = question;

    const Stopwatch waiting;
    std::optional<int> status;
    // The end of the process ends the answer, since a child that it left behind may hold the pipe open.
    for (auto patience = 100us; !has_line() && !is_flooding(); patience = std::min(2 * patience, 10'000us)) {
        if (waiting.seconds() > options_.seconds && !status) {
            return failure(Outcome::timed_out, "no answer",
                           fmt::format("the command gave no answer within {:g} s", options_.seconds));
        }
        if (exchange(unsent, status ? 0us : patience)) {
            patience = 50us;
        } else if (status) {
            break;
        }
        if (!status) status = exit_status();
    }
    if (is_flooding()) return failure(Outcome::crashed, "flood of output", "the command wrote more than 16 MiB");
    if (has_line()) {
        if (answer_.find('\n') + 1 != answer_.size() || !unsent.empty()) stop();
        return answer_;
    }
    if (*status != 0) {
        return failure(Outcome::crashed, status_text(*status), "the command ended with " + status_text(*status));
    }
    if (answer_.empty()) return failure(Outcome::crashed, "no output", "the command printed nothing");
    stop();
    return answer_;
}

}  // namespace rgbound::cli
