#pragma once

#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <unordered_map>

#include "rgbound/differential/system.h"
#include "rgbound/write/detail/json_text.h"

namespace rgbound::certificate {

/// Lines are numbered from 1, so 0 is a line not written yet.
using Id = std::size_t;
/// JSON texts.
using Texts = std::vector<std::string>;

/// Pairs of a key, without its quotes, and a JSON text.
using Members = io::JsonMembers;

/// JSON without spaces: reading it is most of the time that a small certificate takes to check.
std::string array(const Texts& items);
std::string object(const Members& members);

/// The keys `equations` and `inequations`.
Members sides(const Component& component, const Ring& ring);
/// The header of a proof about one system. With several derivations the version is at least 3.
Members header_for(const System& system, int version);
/// The header of a proof about the union of several.
Members header_for(const std::vector<Component>& parts, const Ring& ring, int version = 2);

/// ∏ left = ∏ right + cofactor·modulo.
struct Identity {
    Polynomials left;
    Polynomials right;
    Polynomial cofactor{};
    Polynomial modulo{};
};

/// Writes the lines of a certificate. A polynomial, system or identity is written once, when it is first cited.
class Lines {
public:
    /// Writes the first line. The ring is the one that it declares.
    Lines(std::ostream& out, const Ring& ring, const Members& header);

    /// More lines of the same proof, whose polynomials are ranked as in this ring.
    [[nodiscard]] Lines under(const Ring& ring) const;
    /// Writes the header of a second proof, whose input is the result of this one.
    [[nodiscard]] Lines second_proof(const Ring& ring, Members header) const;

    [[nodiscard]] const Ring& ring() const { return ring_; }

    Id write(std::string_view rule, Members members);
    /// The text of p as a JSON string.
    [[nodiscard]] std::string quoted(const Polynomial& p) const;
    /// The id of p, or its text if it is an integer.
    std::string cite(const Polynomial& p);
    std::string cite(const Polynomials& polynomials);
    Id system(const Component& conditions);
    Id identity(const Identity& identity);

    /// Records that something written is claimed without proof, which the checker will reject.
    void note_gap(const std::string& what) { file_->gaps.push_back(what); }
    [[nodiscard]] const std::vector<std::string>& gaps() const { return file_->gaps; }

private:
    struct File {
        std::ostream& out;
        Id last = 1;
        std::vector<std::string> gaps{};
    };

    Lines(std::shared_ptr<File> file, Ring declared, Ring ring)
        : file_(std::move(file)), declared_(std::move(declared)), ring_(std::move(ring)) {}
    [[nodiscard]] Id append(Members members) const;

    std::shared_ptr<File> file_;
    Ring declared_;
    Ring ring_;
    std::unordered_map<Polynomial, Id, PolynomialHash> polynomials_;
    /// The key of a system or an identity is the text of the ids that it cites.
    std::unordered_map<std::string, Id> systems_;
    std::unordered_map<std::string, Id> identities_;
};

}  // namespace rgbound::certificate
