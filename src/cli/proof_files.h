#pragma once

#include "cli/session.h"

namespace rgbound::cli {

/// The options of `decompose` and `member` that ask for a proof.
class ProofFiles {
public:
    void offer(Options& options);
    [[nodiscard]] bool is_wanted() const { return certificate_path_.has_value(); }
    /// The option that asks for it, for messages.
    [[nodiscard]] std::string option() const { return "--certificate"; }

    /// Where the certificate of an answer in this form is to be written.
    std::ostream& open(Form form, Session& session);
    /// Once the certificate is whole.
    void close(Session& session);

private:
    std::optional<std::string> certificate_path_;
};

}  // namespace rgbound::cli
