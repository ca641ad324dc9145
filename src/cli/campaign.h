#pragma once

#include "cli/command.h"
#include "rgbound/oracle/report.h"

// What `fuzz` and `merge` do with a report.
namespace rgbound::cli {

inline void save_examples(const Report& report, const std::string& folder) {
    for (const auto& [key, group] : report.groups) {
        for (const auto& [seed, example] : group.examples) {
            write_file(folder + "/" + example_name(key, seed), example.text);
        }
    }
}

inline Exit print_report(const Report& report, bool finished, Session& session) {
    session.out() << (session.json() ? to_json(report) : to_text(report));
    if (report.has_faults()) return Exit::no;
    return finished ? Exit::done : Exit::undecided;
}

}  // namespace rgbound::cli
