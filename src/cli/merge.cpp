#include <algorithm>

#include "cli/campaign.h"
#include "cli/subject.h"

namespace rgbound::cli {
namespace {

class MergeCommand : public Command {
public:
    [[nodiscard]] Description describe() const override {
        return {"merge",
                "Join the reports of the shards of a `fuzz` campaign into the report of the whole",
                {"rgbound merge findings/report-*.json", "rgbound merge 1.json 2.json --out findings --json"}};
    }

    void declare(Options& options, Session& session) override {
        options.arguments("FILE", files_, "The JSON reports of the shards, in any order");
        options.text("--out", "DIR", folder_, "Write report.json and the files of the findings to this folder");
        session.offer_json(options);
    }

    Exit run(Session& session) override {
        Report whole = read_report(read_bytes(files_.front()), files_.front());
        for (auto file = files_.begin() + 1; file != files_.end(); ++file) {
            try {
                whole.merge(read_report(read_bytes(*file), *file));
            } catch (const PreconditionError& error) {
                throw InputError(*file, 0, 0, error.what());
            }
        }
        if (folder_) {
            make_folder(*folder_);
            save_examples(whole, *folder_);
            write_file(*folder_ + "/report.json", to_json(whole));
        }
        const bool finished = whole.count() == whole.planned;
        if (!finished) {
            session.tell("these reports cover " + std::to_string(whole.count()) + " of the " +
                         std::to_string(whole.planned) + " systems of the campaign\n");
        }
        return print_report(whole, finished, session);
    }

private:
    std::vector<std::string> files_;
    std::optional<std::string> folder_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace rgbound::cli
