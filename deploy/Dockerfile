# From the repository's root: docker build -f deploy/Dockerfile -t coterie:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -ntp -Dquick -DskipTests -pl cli -am package

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --home-dir /var/lib/coterie --create-home coterie
COPY --from=build /source/cli/target/coterie /opt/coterie
# A number, so that Kubernetes can confirm runAsNonRoot.
USER 10001
WORKDIR /var/lib/coterie
# Listening beyond loopback takes COTERIE_TOKEN or --allow-unauthenticated.
ENV COTERIE_HOST=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["/opt/coterie/bin/coterie"]
CMD ["serve"]
