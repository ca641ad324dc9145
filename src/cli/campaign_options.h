#pragma once

#include "cli/session.h"
#include "rgbound/campaign/campaign.h"

// The options that `fuzz`, `shrink`, `check` and `generate` share.
namespace rgbound::cli {

/// --unknowns, --order and the other limits on random systems.
void declare_sizes(Options& options, SizeOptions& size);
/// --jobs
/// --task
void declare_task(Options& options, std::optional<Task>& task, const std::string& otherwise);
void declare_jobs(Options& options, std::optional<std::size_t>& jobs);
/// --against, the limits for each system, and the rest of a subject.
void declare_subject(Options& options, Session& session, Subject& subject);
/// Call it once the options are known. Throws UsageError for those that do not go together.
void complete_subject(Subject& subject, const Session& session);

}  // namespace rgbound::cli
