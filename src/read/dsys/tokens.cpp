#include "read/dsys/tokens.h"

#include <algorithm>
#include <array>
#include <utility>

#include "rgbound/read/detail/scope.h"
#include "rgbound/read/detail/tree.h"
#include "rgbound/read/limits.h"
#include "rgbound/text/detail/unicode.h"

namespace rgbound::io::dsys {
namespace {

struct Sign {
    std::string_view spelling;
    Kind kind;
    int times = 1;
};

/// Longer spellings come before those that they start with.
constexpr std::array signs{
    Sign{"**", Kind::double_star}, Sign{"*", Kind::times},    Sign{"+", Kind::plus},       Sign{"-", Kind::minus},
    Sign{"^", Kind::caret},        Sign{"'", Kind::prime},    Sign{"(", Kind::open},       Sign{")", Kind::close},
    Sign{"[", Kind::open},         Sign{"]", Kind::close},    Sign{"{", Kind::open},       Sign{"}", Kind::close},
    Sign{"/", Kind::divide},       Sign{"==", Kind::equals},  Sign{"=", Kind::equals},     Sign{"!=", Kind::unequal},
    Sign{"<>", Kind::unequal},     Sign{"≠", Kind::unequal},  Sign{"~=", Kind::unequal},   Sign{"~", Kind::equals},
    Sign{":=", Kind::assign},      Sign{",", Kind::comma},    Sign{"&&", Kind::semicolon}, Sign{";", Kind::semicolon},
    Sign{":", Kind::colon},        Sign{".", Kind::dot},      Sign{"$", Kind::dollar},     Sign{"@", Kind::at},
    Sign{">>", Kind::above},       Sign{"≫", Kind::above},    Sign{"″", Kind::prime, 2},   Sign{"\"", Kind::prime, 2},
    Sign{"”", Kind::prime, 2},     Sign{"‴", Kind::prime, 3}, Sign{"⁗", Kind::prime, 4},   Sign{"∂", Kind::partial},
    Sign{"𝜕", Kind::partial},
};

/// Follows the tokens outside brackets, to learn the factors of a long sum and to pass over terms that repeat them.
class TermWatcher {
public:
    TermWatcher(const Tokens& tokens, RepeatedTerms& repeated, std::vector<Span>& spellings)
        : tokens_(tokens), repeated_(repeated), spellings_(spellings), side_(tokens.size()), factor_(side_) {
        repeated_.forget();
    }

    /// After the last token. Returns the length of the run of terms that it took at `at`, or 0.
    std::size_t take_terms(std::size_t at) {
        constexpr Index long_sum = 200;
        const Index last = tokens_.size() - 1;
        const Kind kind = tokens_[last].kind;
        if ((Kind::equals <= kind && kind != Kind::close && kind != Kind::terms) || may_begin_statement(last)) {
            side_ = last;
            repeated_.forget();
        }
        if (last < side_ + long_sum || (kind != Kind::plus && kind != Kind::minus && kind != Kind::times)) return 0;
        const Span factor{std::exchange(factor_, last + 1), last};
        if (is_simple(factor) && repeated_.learn(tokens_.text(factor), spellings_.size())) spellings_.push_back(factor);
        const Kind before = tokens_[last - 1].kind;
        const bool follows_operand = before <= Kind::prime || before == Kind::close || before == Kind::terms;
        if (kind == Kind::times || !follows_operand) return 0;
        return repeated_.take_run(tokens_.source().text(), at, kind == Kind::minus) - at;
    }
    [[nodiscard]] Index last_run() const { return repeated_.runs.size() - 1; }

private:
    /// Whether the token, or the bracket that it closes, starts a line that follows no operator. A sign there mostly
    /// goes on with a long sum.
    [[nodiscard]] bool may_begin_statement(Index i) const {
        if (tokens_.is(i, Kind::plus) || tokens_.is(i, Kind::minus)) return false;
        if (tokens_.is(i, Kind::close)) i = tokens_[i].partner;
        return tokens_[i].starts_line && (tokens_[i - 1].kind < Kind::plus || tokens_[i - 1].kind > Kind::double_star);
    }

    /// A name, with at most primes, an order, names in brackets, and a whole exponent. That is one term or an error.
    [[nodiscard]] bool is_simple(Span span) const {
        const std::string_view name = tokens_.text({span.begin, span.begin + 1});
        if (!tokens_.is(span.begin, Kind::name) || name == "Rational" || elementary_name(name)) return false;
        const auto is_whole = [&](Index i) { return tokens_.whole_number(i).has_value(); };
        Index i = span.begin + 1;
        while (tokens_.is(i, Kind::prime)) ++i;
        if (tokens_.is(i, Kind::caret) && tokens_.encloses_one(i + 1, Kind::number) && is_whole(i + 2)) i += 4;
        if (tokens_.encloses_names(i)) i = tokens_.after(i);
        if ((tokens_.is(i, Kind::caret) || tokens_.is(i, Kind::double_star)) && is_whole(i + 1)) i += 2;
        return i == span.end;
    }

    const Tokens& tokens_;
    RepeatedTerms& repeated_;
    std::vector<Span>& spellings_;
    /// Where the side of an equation began, and its last factor.
    Index side_;
    Index factor_;
};

class Scanner {
public:
    Scanner(const Source& source, std::size_t offset, std::vector<Token>& tokens, std::optional<TermWatcher> watcher)
        : source_(source), text_(source.text()), at_(offset), tokens_(tokens), watcher_(watcher) {}

    void run() {
        std::size_t last_end = at_;
        const std::size_t first = tokens_.size();
        for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
            const bool is_watched = watcher_ && open_.empty() && tokens_.size() > first;
            if (const std::size_t length = is_watched ? watcher_->take_terms(at_) : 0; length > 0) {
                add(Kind::terms, length);
                tokens_.back().partner = watcher_->last_run();
            } else {
                scan_token();
            }
            last_end = at_;
        }
        if (!open_.empty()) source_.fail(tokens_[open_.back()].offset, "this bracket is never closed");
        at_ = last_end;
        starts_line_ = true;
        add(Kind::end, 0);
    }

private:
    [[nodiscard]] Character character(std::size_t offset) const {
        constexpr Character none{0, 0};
        return offset < text_.size() ? first_character(text_.substr(offset)).value_or(none) : none;
    }
    [[nodiscard]] bool has(std::size_t offset, std::string_view text) const {
        return text_.substr(std::min(offset, text_.size())).starts_with(text);
    }
    template <class Test>
    [[nodiscard]] std::size_t skip(std::size_t offset, const Test& test) const {
        while (test(character(offset).code)) offset += character(offset).length;
        return offset;
    }

    void skip_blanks() {
        for (; at_ < text_.size(); follows_space_ = true) {
            if (text_[at_] == ' ' || text_[at_] == '\n') {
                starts_line_ = text_[at_++] == '\n' || starts_line_;
            } else if (text_[at_] == '#') {
                at_ = std::min(text_.find('\n', at_), text_.size());
            } else if (has(at_, "(*")) {
                const std::size_t close = text_.find("*)", at_ + 2);
                if (close == std::string_view::npos) source_.fail(at_, "this comment is never closed with *)");
                starts_line_ = starts_line_ || text_.substr(at_, close - at_).find('\n') != std::string_view::npos;
                at_ = close + 2;
            } else if (text_[at_] == '\\' && has(text_.find_first_not_of(' ', at_ + 1), "\n")) {
                at_ = std::min(text_.find_first_not_of(" \n", at_ + 1), text_.size());
            } else {
                return;
            }
        }
    }

    void add(Kind kind, std::size_t length) {
        tokens_.push_back({kind, std::exchange(starts_line_, false), std::exchange(follows_space_, false),
                           static_cast<std::uint32_t>(at_), static_cast<std::uint32_t>(length), 0});
        if (kind == Kind::open || kind == Kind::close) match_bracket();
        at_ += length;
    }

    void match_bracket() {
        const auto index = static_cast<Index>(tokens_.size() - 1);
        if (tokens_.back().kind == Kind::open) {
            if (open_.size() == limits::nesting) source_.fail(at_, above_limit("the nesting", limits::nesting));
            open_.push_back(index);
            return;
        }
        if (open_.empty()) source_.fail(at_, "this bracket was never opened");
        Token& opener = tokens_[open_.back()];
        if (std::string_view("([{").find(text_[opener.offset]) != std::string_view(")]}").find(text_[at_])) {
            source_.fail(at_, "this bracket does not match the " +
                                  in_quotes(text_.substr(opener.offset, opener.length)) + " on line " +
                                  std::to_string(source_.line(opener.offset)));
        }
        opener.partner = index;
        tokens_.back().partner = open_.back();
        open_.pop_back();
    }

    void scan_token() {
        const char32_t c = character(at_).code;
        if (is_digit(c) || (c == '.' && is_digit(character(at_ + 1).code))) return scan_number();
        if (starts_name(c)) return scan_name();
        if (c > 0x7f && from_superscript(c) != '\0') return scan_superscript();
        if (has(at_, "//")) {
            // Julia's fraction 1//2. Anywhere else it could be a comment or Python's floor division.
            if (at_ == 0 || !is_digit(character(at_ - 1).code) || !is_digit(character(at_ + 2).code)) {
                source_.fail(at_, "`//` is read only between digits: divide with /, and start comments with #");
            }
            return add(Kind::divide, 2);
        }
        if (has(at_, "->")) source_.fail(at_, "`->` is not read: " + std::string(arrow_advice));
        if (has(at_, ">>>")) source_.fail(at_, "`>>>` is Python's prompt: leave it out, or give `--from sympy`");
        for (const Sign& sign : signs) {
            if (text_[at_] != sign.spelling[0] || !has(at_, sign.spelling)) continue;
            for (int i = 1; i < sign.times; ++i) add(sign.kind, 0);
            return add(sign.kind, sign.spelling.size());
        }
        source_.fail(at_, character_advice(c));
    }

    void scan_name() {
        for (const std::string_view module : {"sympy.", "sp.", "sym."}) {
            if (has(at_, module) && starts_name(character(at_ + module.size()).code)) at_ += module.size();
        }
        std::size_t end = skip(at_, continues_name);
        const std::string_view stem = text_.substr(at_, end - at_);
        if (has(end, "[") && is_digit(character(end + 1).code) && stem != "D" && stem != "Derivative") {
            const std::size_t close = skip(end + 1, is_digit);
            if (has(close, "]")) end = close + 1;
        }
        const std::size_t length = end - at_;
        if (length > limits::name_bytes) source_.fail(at_, above_limit("the length of a name", limits::name_bytes));
        add(Kind::name, length);
    }

    void scan_number() {
        std::size_t end = skip(at_, is_digit);
        if (has(end, ".")) end = skip(end + 1, is_digit);
        if (has(end, "e") || has(end, "E") || has(end, "*^")) {
            std::size_t exponent = end + (has(end, "*") ? 2 : 1);
            if (has(exponent, "-") || has(exponent, "+")) ++exponent;
            if (is_digit(character(exponent).code)) end = skip(exponent, is_digit);
        }
        if (has(end, "_")) source_.fail(end, "a number must be written without `_`");
        add(Kind::number, end - at_);
    }

    /// x² is scanned as x^2, and y⁽⁴⁾ as y^(4).
    void scan_superscript() {
        add(Kind::caret, 0);
        for (char c = 0; c != ')' && (c = from_superscript(character(at_).code)) != '\0';) {
            if (is_digit(c)) {
                add(Kind::number, skip(at_, [](char32_t raised) { return is_digit(from_superscript(raised)); }) - at_);
            } else if (c == '-' && tokens_.back().kind == Kind::number) {
                source_.fail(at_, "a raised exponent must be one whole number");
            } else {
                add(c == '-' ? Kind::minus : c == '(' ? Kind::open : Kind::close, character(at_).length);
            }
        }
    }

    const Source& source_;
    std::string_view text_;
    std::size_t at_;
    std::vector<Token>& tokens_;
    std::optional<TermWatcher> watcher_;
    std::vector<Index> open_;
    bool starts_line_ = true;
    bool follows_space_ = true;
};

}  // namespace

Span Tokens::scan(std::size_t offset) {
    const Index begin = size();
    std::optional<TermWatcher> watcher;
    if (repeated_) watcher.emplace(*this, *repeated_, spellings_);
    Scanner(source_, offset, tokens_, watcher).run();
    for (Index i = begin; i < size(); ++i) {
        if (!is_subscripted(i)) continue;
        std::string name(text({i, i + 1}));
        name[name.find('[')] = '_';
        name.pop_back();
        respelled_.emplace(i, std::move(name));
    }
    return {begin, size() - 1};
}

bool Tokens::is_subscripted(Index i) const {
    const Token& token = (*this)[i];
    return token.kind == Kind::name && source_.text()[token.offset + token.length - 1] == ']';
}

std::string_view Tokens::text(Span span) const {
    if (span.end <= span.begin) return source_.text().substr((*this)[span.begin].offset, 0);
    const Token& first = (*this)[span.begin];
    const Token& last = (*this)[span.end - 1];
    return source_.text().substr(first.offset, last.offset + last.length - first.offset);
}

std::string Tokens::digits(Index i) const {
    std::string plain;
    for (std::string_view rest = text(i); !rest.empty();) {
        const Character c = first_character(rest).value_or(Character{0, 1});
        plain += c.length == 1 ? rest[0] : from_superscript(c.code);
        rest.remove_prefix(c.length);
    }
    return plain;
}

std::optional<std::size_t> Tokens::whole_number(Index i) const {
    if (!is(i, Kind::number)) return std::nullopt;
    std::size_t value = 0;
    for (const char c : digits(i)) {
        if (!is_digit(c)) return std::nullopt;
        value = std::min<std::size_t>(value * 10 + (c - '0'), 1'000'000'000);
    }
    return value;
}

bool Tokens::encloses_names(Index i) const {
    if (!is(i, Kind::open)) return false;
    while (is(i + 1, Kind::name) && is(i + 2, Kind::comma)) i += 2;
    return is(i + 1, Kind::name) && is(i + 2, Kind::close);
}

std::vector<std::string> Tokens::names_inside(Index open) const {
    std::vector<std::string> names;
    for (Index i = open + 1; i < (*this)[open].partner; i += 2) names.emplace_back(text(i));
    return names;
}

bool Tokens::holds(Span span, Kind kind) const {
    for (Index i = span.begin; i < span.end; i = after(i)) {
        if (is(i, kind)) return true;
    }
    return false;
}

void Tokens::refuse_decimal_comma(Index i) const {
    if (i == 0 || !is(i, Kind::comma) || (*this)[i].follows_space || (*this)[i + 1].follows_space) return;
    if (!is(i - 1, Kind::number) || !is(i + 1, Kind::number)) return;
    const std::string left(text(i - 1));
    const std::string right(text(i + 1));
    fail(i, ambiguous(text({i - 1, i + 2}), "the decimal " + in_quotes(left + "." + right),
                      "two items of a list, " + in_quotes(left + ", " + right)) +
                "; write a decimal point, or a space after the comma" +
                (right.size() == 3 ? ", or " + in_quotes(left + right) + " without a separator" : ""));
}

std::optional<std::string> elementary_name(std::string_view name) {
    std::string lower = lower_case(name);
    if (lower == "ln") lower = "log";
    if (lower.starts_with("arc")) lower.erase(1, 2);
    return among(lower, elementary_functions) ? std::optional(lower) : std::nullopt;
}

}  // namespace rgbound::io::dsys
