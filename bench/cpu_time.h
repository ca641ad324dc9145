#pragma once

#include <ctime>

/// Of this thread. The process's clock would advance only in ticks, since the process has a CPU limit.
inline double cpu_seconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}
