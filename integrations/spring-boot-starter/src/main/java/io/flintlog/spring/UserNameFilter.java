package io.flintlog.spring;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/** Notes the user for the access log. Spring Security shows the user only to the filters after its own, like this one. */
final class UserNameFilter implements Filter {
    static final String ATTRIBUTE = UserNameFilter.class.getName();

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request instanceof HttpServletRequest http) {
            request.setAttribute(ATTRIBUTE, http.getRemoteUser());
        }
        chain.doFilter(request, response);
    }
}
