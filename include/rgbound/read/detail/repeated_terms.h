#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

// A long polynomial has millions of factors, and few spellings of them. So a term such as 3*x^2*y', whose factors were
// all met before, gets no tokens and no nodes. Only *, + and - are read here: what a factor means, the parser says.
namespace rgbound::io {

class RepeatedTerms {
public:
    /// The number of a spelling.
    using Factor = std::uint32_t;
    struct Term {
        /// Where its integer stands in the text. It may have no digits.
        std::uint32_t offset;
        std::uint32_t digits;
        /// Its part of `factors`.
        std::uint32_t begin;
        std::uint32_t end;
        bool negative;
    };
    /// Consecutive ones of `terms`.
    struct Run {
        std::size_t begin;
        std::size_t end;
    };

    std::vector<Term> terms;
    std::vector<Factor> factors;
    std::vector<Run> runs;

    /// Returns whether the spelling is new. The text must stay in place until `forget`.
    bool learn(std::string_view spelling, Factor number) { return known_.emplace(spelling, number).second; }
    void forget() { known_ = Spellings(); }
    /// Adds a run of all the known terms from `at` on that lie in one line, and are each followed by + or -. Returns
    /// where the last one ends, or `at` if there is none. `negative` is the sign of the first.
    std::size_t take_run(std::string_view text, std::size_t at, bool negative);

private:
    using Spellings = std::unordered_map<std::string_view, Factor>;
    std::size_t take_term(std::string_view text, std::size_t at, bool negative);

    Spellings known_;
};

}  // namespace rgbound::io
