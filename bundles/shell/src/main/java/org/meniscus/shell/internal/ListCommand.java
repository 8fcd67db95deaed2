package org.meniscus.shell.internal;

import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.meniscus.casefile.Listing;
import org.meniscus.engine.Catalog;

@Service
@Command(scope = "meniscus", name = "list", description = "List the installed services and the keys of a case.")
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public final class ListCommand implements Action {
    @Reference
    Catalog catalog;

    @Override
    public @Nullable Object execute() {
        System.out.print(Listing.of(catalog));
        return null;
    }
}
