#include "rgbound/read/detail/repeated_terms.h"

namespace rgbound::io {
namespace {

char byte_at(std::string_view text, std::size_t at) { return at < text.size() ? text[at] : '\0'; }
bool is_plus_or_minus(char c) { return c == '+' || c == '-'; }
bool is_times(std::string_view text, std::size_t at) {
    return byte_at(text, at) == '*' && byte_at(text, at + 1) != '*';
}

std::size_t past_spaces(std::string_view text, std::size_t at) {
    while (byte_at(text, at) == ' ') ++at;
    return at;
}

/// Up to a blank, a sign, or a * that is no part of **.
std::string_view spelling_at(std::string_view text, std::size_t at) {
    std::size_t end = at;
    while (end < text.size() && text[end] != ' ' && text[end] != '\n' && !is_plus_or_minus(text[end]) &&
           !is_times(text, end))
        end += text[end] == '*' ? 2 : 1;
    return text.substr(at, end - at);
}

}  // namespace

std::size_t RepeatedTerms::take_run(std::string_view text, std::size_t at, bool negative) {
    const std::size_t first = terms.size();
    std::size_t end = at;
    for (std::size_t next = 0; (next = take_term(text, at, negative)) > at;) {
        end = next;
        const std::size_t sign = past_spaces(text, end);
        if (text[sign] == '\n') break;
        negative = text[sign] == '-';
        at = past_spaces(text, sign + 1);
    }
    if (terms.size() > first) runs.push_back({first, terms.size()});
    return end;
}

/// Returns where it ends, or `at` if it is not taken.
std::size_t RepeatedTerms::take_term(std::string_view text, std::size_t at, bool negative) {
    const std::size_t begin = factors.size();
    std::size_t end = at;
    while ('0' <= byte_at(text, end) && byte_at(text, end) <= '9') ++end;
    const std::size_t digits = end - at;
    for (std::size_t next = past_spaces(text, end); end == at || is_times(text, next); next = past_spaces(text, end)) {
        const std::size_t start = end == at ? at : past_spaces(text, next + 1);
        const auto known = known_.find(spelling_at(text, start));
        if (known == known_.end()) break;
        factors.push_back(known->second);
        end = start + known->first.size();
    }
    if (factors.size() == begin || !is_plus_or_minus(byte_at(text, text.find_first_not_of(" \n", end)))) {
        factors.resize(begin);
        return at;
    }
    const auto narrow = [](std::size_t n) { return static_cast<std::uint32_t>(n); };
    terms.push_back({narrow(at), narrow(digits), narrow(begin), narrow(factors.size()), negative});
    return end;
}

}  // namespace rgbound::io
