#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "rgbound/read/detail/repeated_terms.h"
#include "rgbound/read/detail/source.h"

namespace rgbound::io::dsys {

enum class Kind : std::uint8_t {
    name,
    number,
    prime,
    plus,
    minus,
    times,
    divide,
    caret,
    double_star,
    equals,
    unequal,
    assign,  ///< :=
    open,
    close,
    comma,
    semicolon,
    colon,
    dot,
    dollar,
    at,
    above,    ///< >>
    partial,  ///< ∂
    terms,    ///< a run of RepeatedTerms, after the sign of its first
    end,
};

/// The position of a token among all.
using Index = std::uint32_t;

struct Span {
    Index begin;
    Index end;
    [[nodiscard]] Index size() const { return end - begin; }
};

struct Token {
    Kind kind;
    bool starts_line;
    bool follows_space;
    std::uint32_t offset;
    std::uint32_t length;
    Index partner;  ///< of a bracket; or the number of a run of terms
};

/// The tokens of a source, with their brackets matched.
class Tokens {
public:
    /// Given `repeated`, it puts there the terms of long sums that have nothing new.
    explicit Tokens(const Source& source, std::shared_ptr<RepeatedTerms> repeated = nullptr)
        : source_(source), repeated_(std::move(repeated)) {}

    /// Adds the tokens of the source from `offset` on, and after them one of Kind::end.
    Span scan(std::size_t offset);

    /// Past the last token there is only Kind::end.
    const Token& operator[](Index i) const { return tokens_[std::min<std::size_t>(i, tokens_.size() - 1)]; }
    [[nodiscard]] Index size() const { return static_cast<Index>(tokens_.size()); }
    [[nodiscard]] const Source& source() const { return source_; }
    [[nodiscard]] std::shared_ptr<const RepeatedTerms> repeated() const { return repeated_; }
    /// For each factor of those terms, tokens with its spelling.
    [[nodiscard]] const std::vector<Span>& spellings() const { return spellings_; }

    /// Whether the token is a name such as Maple's k[1].
    [[nodiscard]] bool is_subscripted(Index i) const;
    /// The name k[1] is spelled k_1.
    [[nodiscard]] std::string_view text(Index i) const {
        return !respelled_.empty() && is_subscripted(i) ? std::string_view(respelled_.at(i)) : text({i, i + 1});
    }
    /// As written.
    [[nodiscard]] std::string_view text(Span span) const;
    /// The text of a number, with superscripts as plain digits.
    [[nodiscard]] std::string digits(Index i) const;
    /// The value of a number made of digits alone, or 10^9 if it is greater.
    [[nodiscard]] std::optional<std::size_t> whole_number(Index i) const;

    [[nodiscard]] bool is(Index i, Kind kind) const { return (*this)[i].kind == kind; }
    [[nodiscard]] bool is(Index i, std::string_view spelling) const { return text(i) == spelling; }
    [[nodiscard]] bool is_relation(Index i) const { return is(i, Kind::equals) || is(i, Kind::unequal); }
    /// Whether the token opens a round bracket, raised or not.
    [[nodiscard]] bool is_round(Index i) const { return is(i, "(") || is(i, "⁽"); }
    /// Whether the token opens a bracket around a single token of this kind.
    [[nodiscard]] bool encloses_one(Index i, Kind kind) const {
        return is(i, Kind::open) && is(i + 1, kind) && is(i + 2, Kind::close);
    }
    /// Whether the token opens a bracket around one name, or several with commas between.
    [[nodiscard]] bool encloses_names(Index i) const;
    /// Those names.
    [[nodiscard]] std::vector<std::string> names_inside(Index open) const;
    /// The token after this one, or after its whole bracket.
    [[nodiscard]] Index after(Index i) const { return (is(i, Kind::open) ? (*this)[i].partner : i) + 1; }
    [[nodiscard]] Span inside(Index open) const { return {open + 1, (*this)[open].partner}; }
    /// Whether the span has such a token outside its own brackets.
    [[nodiscard]] bool holds(Span span, Kind kind) const;

    [[nodiscard]] Place place(Index i) const { return source_.place((*this)[i].offset); }
    [[noreturn]] void fail(Index i, const std::string& cause) const { source_.fail((*this)[i].offset, cause); }
    /// Refuses a comma that stands between digits.
    void refuse_decimal_comma(Index i) const;

private:
    const Source& source_;
    std::shared_ptr<RepeatedTerms> repeated_;
    std::vector<Span> spellings_;
    std::vector<Token> tokens_;
    std::map<Index, std::string> respelled_;
};

/// The one of `elementary_functions` that is called so, as sin is by Sin, and asin by arcsin.
std::optional<std::string> elementary_name(std::string_view name);

}  // namespace rgbound::io::dsys
