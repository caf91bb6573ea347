package io.influence.procedure;

import io.influence.support.TestDatabase;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.connectioninfo.ClientConnectionInfo;
import org.neo4j.internal.kernel.api.security.AbstractSecurityLog;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.AuthSubject;
import org.neo4j.internal.kernel.api.security.AuthenticationResult;
import org.neo4j.internal.kernel.api.security.LoginContext;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.database.PrivilegeDatabaseReference;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.token.TokenHolders;

/** Transactions of users with limited rights. Community has no roles, but its kernel enforces any access mode. */
final class Logins {
    private Logins() {}

    /** Read access, less the right to traverse one relationship type. */
    static AccessMode readingAllBut(TestDatabase db, String type) {
        int hidden = ((GraphDatabaseAPI) db.service())
                .getDependencyResolver()
                .resolveDependency(TokenHolders.class)
                .relationshipTypeTokens()
                .getIdByName(type);
        InvocationHandler rights = (proxy, method, arguments) -> switch (method.getName()) {
            case "allowsTraverseAllRelTypes" -> false;
            case "allowsTraverseRelType" -> !arguments[0].equals(hidden);
            case "disallowsTraverseRelType" -> arguments[0].equals(hidden);
            default -> method.invoke(AccessMode.Static.READ, arguments);
        };
        return (AccessMode)
                Proxy.newProxyInstance(Logins.class.getClassLoader(), new Class<?>[] {AccessMode.class}, rights);
    }

    static Transaction begin(TestDatabase db, String user, AccessMode rights) {
        AuthSubject subject = new AuthSubject() {
            @Override
            public AuthenticationResult getAuthenticationResult() {
                return AuthenticationResult.SUCCESS;
            }

            @Override
            public boolean hasUsername(String name) {
                return user.equals(name);
            }

            @Override
            public String executingUser() {
                return user;
            }
        };
        LoginContext login = new LoginContext(subject, ClientConnectionInfo.EMBEDDED_CONNECTION) {
            @Override
            public SecurityContext authorize(
                    IdLookup ids, PrivilegeDatabaseReference database, AbstractSecurityLog log) {
                return new SecurityContext(subject, rights, connectionInfo(), database.name());
            }
        };
        return ((GraphDatabaseAPI) db.service()).beginTransaction(KernelTransaction.Type.EXPLICIT, login);
    }
}
