#include <fstream>
#include <iostream>

#include "cli/command.h"
#include "cli/inputs.h"
#include "rgbound/write/detail/json_text.h"
#include "verify/checker.h"

namespace rgbound::cli {
namespace {

class VerifyCommand final : public Command {
public:
    [[nodiscard]] Description describe() const override {
        return {"verify",
                "Check a certificate, and print the statement that it proves",
                {"rgbound verify pendulum.cert", "rgbound verify pendulum.cert --system examples/pendulum.dsys"}};
    }

    void declare(Options& options, Session& session) override {
        options.argument("CERT", certificate_, "what --certificate wrote, or - for standard input");
        options.text("--system", "FILE", system_, "confirm that the certificate is about this input");
        session.offer_language(options);
        session.offer_json(options);
        session.offer_limits(options);
    }

    Exit run(Session& session) override {
        using rgbound_verify::Status;
        if (system_ == "-" && certificate_ == "-") throw UsageError("CERT and --system cannot both be standard input");
        const std::optional<Document> input = system_ ? std::optional(read_input(*system_, session)) : std::nullopt;
        const auto [status, text, line] = check(input);
        const std::string file = line == 0 ? system_.value_or(certificate_) : certificate_;
        const std::string place = line == 0 ? file : file + ":" + std::to_string(line);
        if (status == Status::malformed) throw Error(place + ": " + text);
        const bool valid = status == Status::proved;
        if (valid && input) note_verified_system(*input, text, session.caller());
        if (session.json()) {
            io::JsonMembers members{{"valid", valid ? "true" : "false"}};
            if (!valid) members.emplace_back("line", line == 0 ? "null" : std::to_string(line));
            members.emplace_back(valid ? "statement" : "reason", io::json_string(text));
            session.out() << io::json_object(members) << '\n';
        } else {
            session.out() << (valid ? text : "rejected: " + place + ": " + text + "\n");
        }
        return valid ? Exit::done : Exit::no;
    }

private:
    [[nodiscard]] rgbound_verify::Report check(const std::optional<Document>& input) const {
        std::istringstream expected(input ? questions::json_for_checker(*input) : "");
        std::ifstream file;
        if (certificate_ != "-") file.open(certificate_);
        if (!file) throw InputError(certificate_, 0, 0, "cannot be opened");
        return rgbound_verify::check_certificate(certificate_ == "-" ? std::cin : file, input ? &expected : nullptr);
    }

    std::string certificate_;
    std::optional<std::string> system_;
};

}  // namespace

std::unique_ptr<Command> verify_command() { return std::make_unique<VerifyCommand>(); }

}  // namespace rgbound::cli
