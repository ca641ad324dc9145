// rgbound._core: one task on a thread of its own, so that the interpreter stays free.
#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <pthread.h>
#include <sys/prctl.h>

#include <csignal>
#include <future>

#include "campaign/machine.h"
#include "python/tasks.h"
#include "rgbound/algebra/memory.h"

namespace rgbound::python {
namespace {

/// Arithmetic recurses once for each variable of a polynomial. Pages that are never touched cost nothing.
class WideStack {
public:
    WideStack() {
        constexpr std::size_t bytes = std::size_t{32} << 20U;
        pthread_attr_init(&attributes_);
        pthread_attr_setstacksize(&attributes_, bytes);
    }
    WideStack(const WideStack&) = delete;
    WideStack& operator=(const WideStack&) = delete;
    ~WideStack() { pthread_attr_destroy(&attributes_); }
    [[nodiscard]] const pthread_attr_t* get() const { return &attributes_; }

private:
    pthread_attr_t attributes_{};
};

/// The thread owns all that it uses, so a job may be dropped while FLINT is still busy with it.
class Job {
public:
    explicit Job(Fields arguments) {
        auto task = std::make_unique<std::packaged_task<Fields()>>(
            [arguments = std::move(arguments), stop = stop_] { return perform(arguments, *stop); });
        answer_ = task->get_future();
        const auto run = [](void* owned) -> void* {
            (*std::unique_ptr<std::packaged_task<Fields()>>(static_cast<std::packaged_task<Fields()>*>(owned)))();
            return nullptr;
        };
        pthread_t thread{};
        if (pthread_create(&thread, WideStack().get(), run, task.get()) != 0) throw std::bad_alloc();
        static_cast<void>(task.release());  // NOLINT(bugprone-unused-return-value): the thread has it
        pthread_detach(thread);
    }

    void stop() { *stop_ = true; }

    std::optional<Fields> wait(double seconds) {
        const nanobind::gil_scoped_release others_may_run;
        if (answer_.wait_for(std::chrono::duration<double>(seconds)) != std::future_status::ready) return std::nullopt;
        return answer_.get();
    }

private:
    std::shared_ptr<std::atomic<bool>> stop_ = std::make_shared<std::atomic<bool>>(false);
    std::shared_future<Fields> answer_;
};

/// Changes the whole process, so it is for a child that does nothing else.
void become_worker(int out_of_memory_status) {
    static int status = 0;
    status = out_of_memory_status;
    on_out_of_memory([] { std::_Exit(status); });
    pthread_setattr_default_np(WideStack().get());
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

}  // namespace
}  // namespace rgbound::python

NB_MODULE(_core, module) {
    using namespace rgbound::python;
    nanobind::class_<Job>(module, "Job").def(nanobind::init<Fields>()).def("stop", &Job::stop).def("wait", &Job::wait);
    module.def("become_worker", become_worker);
    module.def("machine_bytes", rgbound::campaign::machine_bytes);
    module.def("resident_bytes", rgbound::campaign::resident_bytes);
}
