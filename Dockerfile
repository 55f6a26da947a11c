ARG GO_IMAGE=docker.io/library/golang:1.26

FROM ${GO_IMAGE} AS build
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -buildvcs=false -ldflags='-s -w' -o /out/usr/local/bin/ ./cmd/smslab ./internal/cli/smslab-element && for name in $(ls cmd); do [ "$name" = smslab ] || ln -s smslab-element "/out/usr/local/bin/$name"; done && mkdir -m 1777 /out/work /out/tmp

FROM scratch
COPY --from=build /out/ /
ENV PATH=/usr/local/bin
USER 65532:65532
WORKDIR /work
CMD ["smslab", "run"]
