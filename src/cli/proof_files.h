#pragma once

#include "cli/session.h"

namespace rgbound::cli {

/// The options of `decompose` and `member` that ask for a proof.
class ProofFiles {
public:
    void offer(Options& options);
    [[nodiscard]] bool is_wanted() const { return certificate_path_ || coq_path_; }
    /// The option that asks for it, and what it asks for, for messages.
    [[nodiscard]] std::string option() const { return coq_path_ ? "--coq" : "--certificate"; }
    [[nodiscard]] std::string subject() const { return certificate_path_ ? "the certificate" : "the theorem"; }

    /// Where the certificate of an answer in this form is to be written. Throws if a file could not be made of it.
    std::ostream& open(Form form, Session& session);
    /// For an answer that has a certificate, but no theorem.
    void leave_out_coq(const std::string& reason, Session& session);
    /// Once the certificate is whole.
    void close(Session& session);

private:
    std::optional<std::string> certificate_path_;
    std::optional<std::string> coq_path_;
    /// With --coq, the certificate is held back to be translated, and then copied to its own file if it has one.
    std::stringstream held_;
    std::ostream* copy_ = nullptr;
};

}  // namespace rgbound::cli
