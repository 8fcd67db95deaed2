package org.meniscus.casefile;

/**
 * The value of one key in one run of a study.
 *
 * @param key dotted, in lower case
 * @param value a boolean, number, string or list
 * @param origin the file and line, or the option
 */
public record Assignment(String key, Object value, String origin) {
    @Override
    public String toString() {
        return key + "=" + value;
    }
}
